! The module's own workspace and list grow when the forecast is too short. Link this with short_forecast.c.
module short_forecast
  use, intrinsic :: iso_c_binding, only: c_int, c_size_t
  implicit none
  integer(c_size_t), bind(c) :: forecast_bytes
  integer(c_int), bind(c) :: attempts
end module

program retry
  use, intrinsic :: iso_c_binding, only: c_int8_t
  use emri_flux
  use short_forecast
  implicit none
  ! Each call below needs more than SHORT bytes and less than 256 times that. From HOPELESS, growth cannot get there.
  integer, parameter :: SHORT = 8192, HOPELESS = 8
  type(emri_flux_options), parameter :: options = emri_flux_options(digits=20)
  type(emri_flux_total_result) :: flux
  type(emri_flux_mode_result) :: mode
  type(emri_flux_radial_result) :: radial
  type(emri_flux_amplitude), allocatable :: amplitudes(:)
  integer(c_int8_t) :: workspace(SHORT)
  character(EMRI_FLUX_MESSAGE_SIZE) :: message
  integer :: status

  ! The values are from series and Taylor integration of the Regge-Wheeler equation, outside this project.
  call forecast(SHORT)
  call emri_flux_total(10, 0, options, flux, status, message)
  if (.not. is_retried_to(flux%infinity%energy, "6.1503725490407934799e-5")) error stop "total"

  call forecast(SHORT)
  call emri_flux_mode(10, "1/2", 2, 2, 1, options, mode, status, message)
  if (.not. is_retried_to(mode%infinity%energy, "1.4560850505356395232e-6")) error stop "mode"

  ! Taylor steps would need no workspace.
  call forecast(SHORT)
  call emri_flux_radial(EMRI_FLUX_REGGE_WHEELER, 2, "0.1", 10, emri_flux_options(digits=20, method=EMRI_FLUX_MST), &
    radial, status, message)
  if (.not. is_retried_to(radial%x_in%re, "9.3120969596250110037e1")) error stop "radial"

  ! The quadrupole formula gives sqrt(64 pi/5)/p at l = |m| = 2.
  call forecast(SHORT)
  call emri_flux_kerr_amplitudes(0, 1d20, 0, 1, emri_flux_kerr_options(digits=4), amplitudes, status)
  if (status /= EMRI_FLUX_OK .or. size(amplitudes) /= 2) error stop "the list of amplitudes"
  if (emri_flux_string(amplitudes(2)%strain%re) /= "6.341e-20") error stop "amplitudes"

  call forecast(HOPELESS)
  call emri_flux_total(10, 0, options, flux, status, message)
  if (status /= EMRI_FLUX_SHORT_WORKSPACE .or. attempts /= 5) error stop "the module stops at its MOST_ATTEMPTS"

  call forecast(SHORT)
  call emri_flux_total(10, 0, options, flux, status, message, workspace)
  if (status /= EMRI_FLUX_SHORT_WORKSPACE .or. attempts /= 1) error stop "the caller's workspace is tried once"
  print "(a)", "Fortran retries: ok"

contains

  subroutine forecast(bytes)
    integer, intent(in) :: bytes
    forecast_bytes = bytes
    attempts = 0
  end subroutine

  logical function is_retried_to(number, expected)
    type(emri_flux_real), intent(in) :: number
    character(*), intent(in) :: expected
    is_retried_to = status == EMRI_FLUX_OK .and. attempts > 1 .and. message == ""
    if (is_retried_to) is_retried_to = emri_flux_string(number) == expected
  end function
end program

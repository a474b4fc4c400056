! The flux of one orbit.
program example
  use emri_flux
  implicit none
  type(emri_flux_total_result) :: flux
  character(EMRI_FLUX_MESSAGE_SIZE) :: message
  integer :: status

  call emri_flux_total(10, 0.1d0, emri_flux_options(digits=12), flux, status, message)
  if (status /= EMRI_FLUX_OK) then
    print *, trim(message)
    error stop
  end if
  print *, "dE/dt = ", emri_flux_string(flux%infinity%energy), " from", flux%modes, "modes"
  if (.not. abs(flux%infinity%energy%value / 6.317524747184d-5 - 1) < 2d-11) error stop "this is not pybhpt's value"
end program

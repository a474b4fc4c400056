! Every routine without spin. Values with no other source beside them come from series and Taylor integration of the
! Regge-Wheeler equation, outside this project.
program test
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_c_binding, only: c_int8_t, c_int64_t
  use checks
  use emri_flux
  implicit none
  type(emri_flux_options), parameter :: both = emri_flux_options(digits=20, horizon=1)
  type(emri_flux_orbit_result) :: orbit
  type(emri_flux_total_result) :: flux, serial(8), threaded(8)
  type(emri_flux_mode_result) :: mode
  type(emri_flux_radial_result) :: radial
  type(emri_flux_cost) :: cost
  integer(c_int8_t), allocatable :: workspace(:)
  character(EMRI_FLUX_MESSAGE_SIZE) :: message
  character(30) :: padded = "1/2"
  integer :: status, statuses(8), i

  call emri_flux_orbit(10_c_int64_t, 0, both, orbit, status, message)
  call check(status == EMRI_FLUX_OK .and. message == "", "orbit")
  ! On a circular orbit omega_r^2 = (p - 6)/p^4 and y = 1/p.
  call check(emri_flux_string(orbit%omega_r) == "2.0000000000000000000e-2", "omega_r")
  call check(abs(orbit%y%value - 0.1d0) < 1d-16, "y")

  call emri_flux_total("1.0D+1", 0d0, both, flux, status)
  call check(status == EMRI_FLUX_OK .and. flux%l_max > 10 .and. flux%modes > flux%l_max, "total")
  call check(emri_flux_string(flux%infinity%energy) == "6.1503725490407934799e-5", "flux at infinity")
  call check(emri_flux_string(flux%horizon%angular_momentum) == "3.9817168443612633785e-7", "horizon flux")
  call check(flux%relative_error%value > 1d-23 .and. flux%relative_error%value < 1d-19, "relative error")

  call emri_flux_mode_cost(10, padded, 2, 2, 1, both, cost, status)
  call check(status == EMRI_FLUX_OK .and. cost%seconds > 0, "cost of a mode")
  allocate (workspace(cost%workspace_bytes))
  call emri_flux_mode(10, padded, 2, 2, 1, both, mode, status, workspace=workspace)
  call check(emri_flux_string(mode%infinity%energy) == "1.4560850505356395232e-6", "mode")
  ! dE/dt = (l + 2)!/(l - 2)! omega^2 |C|^2 / (64 pi)
  call check(abs(24 * abs(mode%omega%value * emri_flux_value(mode%c_minus))**2 / (64 * acos(-1d0)) &
    / 2.18664645444166066d-10 - 1) < 1d-14, "amplitude at the horizon")

  call emri_flux_radial(EMRI_FLUX_REGGE_WHEELER, 2, 0.1d0, 10, both, radial, status)
  call check(emri_flux_string(radial%x_in%re) == "9.3120969596250110037e1", "0.1d0 is one tenth")
  call check(abs(emri_flux_value(radial%dx_up) - (0.540792221289304624d0, 0.182447905292075775d0)) < 1d-15, "dx_up")

  call emri_flux_total_cost(6, 0.5d0, both, cost, status, message)
  call check(status == EMRI_FLUX_REFUSED .and. index(message, "separatrix") > 0, "a plunging orbit")
  call emri_flux_total(10, 0.1, both, flux, status, message)
  call check(status == EMRI_FLUX_REFUSED .and. index(message, "0.1d0") > 0, "single precision")
  do i = 0, 64, 64
    call emri_flux_total(10, 0.1d0, both, flux, status, workspace=workspace(1:i))
    call check(status == EMRI_FLUX_SHORT_WORKSPACE, "a short workspace")
  end do
  call emri_flux_total(1d60, 0, both, flux, status)
  call check(status == EMRI_FLUX_BEYOND_DOUBLE .and. ieee_is_nan(flux%horizon%energy%value), "beyond a double")
  ! The leading term at the horizon, 32/(5 p^9), which `verify flux` confirms.
  call check(emri_flux_string(flux%horizon%energy) == "6.4000000000000000000e-540", "its text")

  do i = 1, 8
    call emri_flux_total(10 + i, "0.1", emri_flux_options(digits=8), serial(i), statuses(i))
  end do
  !$omp parallel do num_threads(4)
  do i = 1, 8
    call emri_flux_total(10 + i, "0.1", emri_flux_options(digits=8), threaded(i), statuses(i))
  end do
  call check(all(statuses == EMRI_FLUX_OK), "statuses on threads")
  call check(all([(all(serial(i)%infinity%energy%text == threaded(i)%infinity%energy%text), i = 1, 8)]), "threads")
  deallocate (workspace)
  print "(a, i0, a)", "Fortran: ", passed, " passed, 0 failed"
end program

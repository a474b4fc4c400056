! Every routine with spin. The last component of each result is read, which shows that its layout is the library's.
! Values with no other source beside them come from series and Taylor integration of the Teukolsky equation, and
! spectral quadrature of the geodesic, outside this project.
program test_kerr
  use, intrinsic :: iso_c_binding, only: c_int8_t
  use checks
  use emri_flux
  implicit none
  type(emri_flux_kerr_options), parameter :: both = emri_flux_kerr_options(digits=20, horizon=1)
  type(emri_flux_kerr_options), parameter :: spherical = emri_flux_kerr_options(digits=4, basis=EMRI_FLUX_SPHERICAL)
  type(emri_flux_indices), parameter :: indices = emri_flux_indices(l=3, m=1, k=2, n=3)
  type(emri_flux_kerr_orbit_result) :: orbit, found
  type(emri_flux_separatrix_result) :: separatrix
  type(emri_flux_kerr_total_result) :: flux
  type(emri_flux_kerr_mode_result) :: mode
  type(emri_flux_kerr_radial_result) :: radial
  type(emri_flux_harmonic_result) :: harmonic
  type(emri_flux_coefficient), allocatable :: coefficients(:)
  type(emri_flux_amplitude), allocatable :: amplitudes(:)
  type(emri_flux_cost) :: cost
  type(emri_flux_list_cost) :: list_cost
  integer(c_int8_t), allocatable :: workspace(:)
  character(EMRI_FLUX_MESSAGE_SIZE) :: message
  integer :: status, i

  call emri_flux_kerr_orbit(0.9d0, 6, "1/2", 0.5d0, both, orbit, status, message)
  call check(status == EMRI_FLUX_OK .and. message == "", "orbit")
  call check(emri_flux_string(orbit%carter) == "7.3162215877912768600e0", "Carter's constant")
  call check(emri_flux_string(orbit%separatrix) == "4.3422596811127482612e0", "the orbit's separatrix")
  call emri_flux_kerr_separatrix("0.9", 0.5d0, "1/2", both, separatrix, status)
  call check(status == EMRI_FLUX_OK .and. all(separatrix%p%text == orbit%separatrix%text), "separatrix")
  call emri_flux_kerr_orbit_of(0.9d0, orbit%energy%value, orbit%angular_momentum%value, orbit%carter%value, both, &
    found, status)
  call check(status == EMRI_FLUX_OK, "orbit of its constants")
  call check(abs(found%p%value - 6) + abs(found%e%value - 0.5d0) + abs(found%x%value - 0.5d0) < 1d-13, "p, e and x")

  call emri_flux_kerr_total(0.7d0, 8, 0, 0.5d0, emri_flux_kerr_options(digits=6, horizon=1), flux, status)
  call check(status == EMRI_FLUX_OK .and. flux%l_max > 5 .and. flux%modes > flux%l_max, "total")
  ! pybhpt 0.9.11.
  call check(abs(flux%infinity%carter%value / 1.903708097d-2 - 1) < 1d-5, "Carter flux")
  call check(abs(flux%horizon%energy%value / (-1.772738314d-7) - 1) < 1d-5, "superradiance")

  call emri_flux_kerr_total(0.7d0, 8, 0, 0.5d0, emri_flux_kerr_options(digits=4, rates=1), flux, status)
  ! pybhpt 0.9.11 gives -3.04614192426e-2 and -5.49232275709e-5.
  call check(emri_flux_string(flux%p_dot) == "-3.046e-2" .and. emri_flux_string(flux%x_dot) == "-5.492e-5", "rates")

  call emri_flux_kerr_amplitudes_cost(0.9d0, 100, 0.1d0, 0.5d0, spherical, list_cost, status)
  call check(status == EMRI_FLUX_OK .and. list_cost%seconds > 0 .and. list_cost%capacity > 0, "cost of amplitudes")
  call emri_flux_kerr_amplitudes("0.9407139583697768", "29.7290325827929", 0.28125d0, 1, spherical, amplitudes, status)
  i = findloc(amplitudes%indices%l == 2 .and. amplitudes%indices%m == 2 .and. amplitudes%indices%n == 0, .true., 1)
  call check(status == EMRI_FLUX_OK .and. i > 0 .and. amplitudes(size(amplitudes))%indices%l > 5, "amplitudes")
  ! The amplitudes of FastEMRIWaveforms, Chapman-Bird et al. 2025.
  call check(abs(emri_flux_value(amplitudes(i)%strain) - (0.14471763d0, -0.01252982d0)) < 1d-4, "a spherical amplitude")
  call emri_flux_kerr_amplitudes(0.9d0, 6, 0, 1, emri_flux_kerr_options(basis=2), amplitudes, status, message)
  call check(status == EMRI_FLUX_REFUSED .and. index(message, "basis") > 0 .and. size(amplitudes) == 0, "no such basis")

  call emri_flux_kerr_mode_cost(0.9d0, 6, 0.5d0, 0.5d0, indices, both, cost, status)
  call check(status == EMRI_FLUX_OK .and. cost%seconds > 0, "cost of a mode")
  allocate (workspace(cost%workspace_bytes))
  call emri_flux_kerr_mode(0.9d0, 6, 0.5d0, 0.5d0, indices, both, mode, status, workspace=workspace)
  call check(emri_flux_string(mode%horizon%carter) == "-2.8440051525150394771e-11", "mode")
  call check(abs(emri_flux_value(mode%strain) * mode%omega%value**2 / emri_flux_value(mode%z_plus) + 2) < 1d-14, "H")

  call emri_flux_kerr_radial(EMRI_FLUX_TEUKOLSKY, 0.8d0, 2, 2, 0.5d0, 4, both, radial, status)
  call check(status == EMRI_FLUX_OK .and. emri_flux_string(radial%x_in%im) == "2.3262898829676689788e1", "radial")
  ! What comes in is reflected or absorbed.
  call emri_flux_kerr_radial(EMRI_FLUX_REGGE_WHEELER, 0, 2, 0, 0.5d0, 4, both, radial, status)
  call check(abs(abs(emri_flux_value(radial%incidence))**2 - abs(emri_flux_value(radial%reflection))**2 - 1) < 1d-14, &
    "amplitudes")

  ! Without spin S is proportional to (1 + cos theta)^2.
  call emri_flux_kerr_harmonic(2, 2, 0, 1, both, harmonic, status)
  call check(abs(harmonic%ds_dtheta%value / harmonic%s%value + 2 * tan(0.5d0)) < 1d-14, "harmonic")
  call emri_flux_kerr_coefficients(3, 2, 0.4d0, both, coefficients, status, message)
  call check(status == EMRI_FLUX_OK .and. message == "" .and. size(coefficients) > 5, "coefficients")
  call check(abs(sum(coefficients%b%value**2) - 1) < 1d-14 .and. coefficients(2)%j == 3, "their length and order")
  call emri_flux_kerr_coefficients(3, 4, 0.4d0, both, coefficients, status, message)
  call check(status == EMRI_FLUX_REFUSED .and. index(message, "m must") > 0 .and. size(coefficients) == 0, "m > l")

  call emri_flux_kerr_total_cost(0.9d0, 4, 0.5d0, 0.5d0, both, cost, status, message)
  call check(status == EMRI_FLUX_REFUSED .and. index(message, "p = 4.342259681113") > 0, "a plunging orbit")
  call emri_flux_kerr_total(0.9d0, 6, 0, 0.5, both, flux, status, message)
  call check(status == EMRI_FLUX_REFUSED .and. index(message, "0.1d0") > 0, "single precision")
  call emri_flux_kerr_total(0.9d0, 6, 0, 1, both, flux, status, workspace=workspace(1:64))
  call check(status == EMRI_FLUX_SHORT_WORKSPACE, "a short workspace")
  deallocate (workspace, coefficients, amplitudes)
  print "(a, i0, a)", "Fortran with spin: ", passed, " passed, 0 failed"
end program

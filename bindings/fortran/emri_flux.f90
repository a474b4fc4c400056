! The Fortran interface of emri-flux, over its C library. Units are G = c = 1. Compile this file with your program.
!
! An input is text ("0.1", "1/3", "10^10.5"), an integer, or a double, which is read as the shortest decimal that
! rounds to it. Every routine can run on many threads at once.
module emri_flux
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: int32, int64
  implicit none
  private

  public :: emri_flux_orbit, emri_flux_total, emri_flux_total_cost, emri_flux_mode, emri_flux_mode_cost
  public :: emri_flux_radial, emri_flux_radial_workspace_bytes, emri_flux_string, emri_flux_value
  public :: emri_flux_kerr_orbit, emri_flux_kerr_orbit_of, emri_flux_kerr_separatrix
  public :: emri_flux_kerr_total, emri_flux_kerr_total_cost, emri_flux_kerr_mode, emri_flux_kerr_mode_cost
  public :: emri_flux_kerr_radial, emri_flux_kerr_harmonic, emri_flux_kerr_coefficients
  public :: emri_flux_kerr_amplitudes, emri_flux_kerr_amplitudes_cost

  integer(c_int), parameter, public :: EMRI_FLUX_OK = 0, EMRI_FLUX_FAILED = 1, EMRI_FLUX_REFUSED = 2
  integer(c_int), parameter, public :: EMRI_FLUX_NULL_POINTER = 3, EMRI_FLUX_SHORT_WORKSPACE = 4
  integer(c_int), parameter, public :: EMRI_FLUX_BEYOND_DOUBLE = 5, EMRI_FLUX_SHORT_LIST = 6
  integer(c_int), parameter, public :: EMRI_FLUX_AUTO = 0, EMRI_FLUX_MST = 1, EMRI_FLUX_MST_POWERS = 2
  integer(c_int), parameter, public :: EMRI_FLUX_TAYLOR = 3
  integer(c_int), parameter, public :: EMRI_FLUX_REGGE_WHEELER = 0, EMRI_FLUX_ZERILLI = 1, EMRI_FLUX_TEUKOLSKY = 2
  integer(c_int), parameter, public :: EMRI_FLUX_SPHEROIDAL = 0, EMRI_FLUX_SPHERICAL = 1
  integer(c_int), parameter, public :: EMRI_FLUX_TEXT_SIZE = 1024, EMRI_FLUX_MESSAGE_SIZE = 256

  ! After a short workspace of its own, a routine tries again with GROWTH times as much. The last attempt has 256 times
  ! the forecast, so at least the 2 GB at which the command line gives up.
  integer, parameter :: GROWTH = 4, MOST_ATTEMPTS = 5

  ! The types are those of emri_flux.h, which describes their components.
  type, bind(c), public :: emri_flux_options
    integer(c_int) :: digits = 16, horizon = 0, portable = 0, method = EMRI_FLUX_AUTO
  end type

  type, bind(c), public :: emri_flux_real
    real(c_double) :: value
    character(kind=c_char) :: text(EMRI_FLUX_TEXT_SIZE)
  end type

  type, bind(c), public :: emri_flux_complex
    type(emri_flux_real) :: re, im
  end type

  type, bind(c), public :: emri_flux_fluxes
    type(emri_flux_real) :: energy, angular_momentum
  end type

  type, bind(c), public :: emri_flux_cost
    real(c_double) :: seconds
    integer(c_size_t) :: workspace_bytes
  end type

  type, bind(c), public :: emri_flux_orbit_result
    type(emri_flux_real) :: energy, angular_momentum, omega_r, omega_phi, y
  end type

  type, bind(c), public :: emri_flux_total_result
    type(emri_flux_fluxes) :: infinity, horizon, total
    type(emri_flux_real) :: relative_error
    integer(c_int64_t) :: modes
    integer(c_int) :: l_max
  end type

  type, bind(c), public :: emri_flux_mode_result
    type(emri_flux_real) :: omega
    type(emri_flux_fluxes) :: infinity, horizon
    type(emri_flux_complex) :: c_plus, c_minus
  end type

  type, bind(c), public :: emri_flux_radial_result
    type(emri_flux_complex) :: nu
    type(emri_flux_real) :: cos_2pi_nu
    type(emri_flux_complex) :: x_in, dx_in, x_up, dx_up
  end type

  ! The routines set each size. It is private here, so that a constructor must name the components that it gives.
  type, bind(c), public :: emri_flux_kerr_options
    integer(c_size_t), private :: size = 0
    integer(c_int) :: digits = 16, horizon = 0, portable = 0, method = EMRI_FLUX_AUTO
    integer(c_int) :: rates = 0, basis = EMRI_FLUX_SPHEROIDAL
  end type

  type, bind(c), public :: emri_flux_indices
    integer(c_int) :: l, m, k, n
  end type

  type, bind(c), public :: emri_flux_kerr_fluxes
    type(emri_flux_real) :: energy, angular_momentum, carter
  end type

  type, bind(c), public :: emri_flux_kerr_orbit_result
    integer(c_size_t) :: size
    type(emri_flux_real) :: p, e, x, energy, angular_momentum, carter, omega_r, omega_theta, omega_phi, y, separatrix
  end type

  type, bind(c), public :: emri_flux_separatrix_result
    integer(c_size_t) :: size
    type(emri_flux_real) :: p
  end type

  type, bind(c), public :: emri_flux_kerr_total_result
    integer(c_size_t) :: size
    type(emri_flux_kerr_fluxes) :: infinity, horizon, total
    type(emri_flux_real) :: relative_error
    integer(c_int64_t) :: modes, l_max
    type(emri_flux_real) :: p_dot, e_dot, x_dot
  end type

  type, bind(c), public :: emri_flux_kerr_mode_result
    integer(c_size_t) :: size
    type(emri_flux_real) :: omega, lambda
    type(emri_flux_kerr_fluxes) :: infinity, horizon
    type(emri_flux_complex) :: z_plus, z_minus, strain
  end type

  type, bind(c), public :: emri_flux_kerr_radial_result
    integer(c_size_t) :: size
    type(emri_flux_real) :: lambda
    type(emri_flux_complex) :: nu
    type(emri_flux_real) :: cos_2pi_nu
    type(emri_flux_complex) :: x_in, dx_in, x_up, dx_up, incidence, reflection
  end type

  type, bind(c), public :: emri_flux_harmonic_result
    integer(c_size_t) :: size
    type(emri_flux_real) :: lambda, s, ds_dtheta
  end type

  type, bind(c), public :: emri_flux_coefficient
    integer(c_int) :: j
    type(emri_flux_real) :: b
  end type

  type, bind(c), public :: emri_flux_amplitude
    type(emri_flux_indices) :: indices
    type(emri_flux_real) :: omega
    type(emri_flux_complex) :: strain
  end type

  type, bind(c), public :: emri_flux_list_cost
    real(c_double) :: seconds
    integer(c_size_t) :: workspace_bytes, capacity
  end type

  ! Also the start of emri_flux_amplitudes_result, of which the library fills only as much as this has.
  type, bind(c) :: c_list_result
    integer(c_size_t) :: size, count
  end type

  type, bind(c) :: c_number
    type(c_ptr) :: text = c_null_ptr
    real(c_double) :: value = 0
    integer(c_int) :: is_text = 0
  end type

  ! Both emri_flux_elements and emri_flux_conserved.
  type, bind(c) :: c_orbit_numbers
    type(c_number) :: numbers(4)
  end type

  type, bind(c) :: c_radial_problem
    integer(c_int) :: equation
    type(c_number) :: a
    integer(c_int) :: l, m
    type(c_number) :: omega, r
  end type

  type, bind(c) :: c_spheroid
    integer(c_int) :: l, m
    type(c_number) :: spheroidicity
  end type

  ! One call's inputs with the texts that they point to, its workspace, and its cause.
  type :: text_holder
    character(kind=c_char), allocatable :: bytes(:)
  end type
  type :: call_state
    type(c_number) :: inputs(4)
    type(text_holder) :: texts(4)
    integer(c_int8_t), allocatable :: own_workspace(:)
    type(c_ptr) :: workspace = c_null_ptr
    integer(c_size_t) :: bytes = 0
    integer :: attempts = 0
    logical :: is_ready = .false. ! a workspace is lent, and has not been tried
    character(kind=c_char) :: cause(EMRI_FLUX_MESSAGE_SIZE) = c_null_char
  end type

  interface
    integer(c_int) function c_orbit(p, e, options, result, cause) bind(c, name="emri_flux_orbit")
      import
      type(c_number), value :: p, e
      type(emri_flux_options), value :: options
      type(emri_flux_orbit_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_total_cost(p, e, options, result, cause) bind(c, name="emri_flux_total_cost")
      import
      type(c_number), value :: p, e
      type(emri_flux_options), value :: options
      type(emri_flux_cost) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_total(p, e, options, workspace, bytes, result, cause) bind(c, name="emri_flux_total")
      import
      type(c_number), value :: p, e
      type(emri_flux_options), value :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_total_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_mode_cost(p, e, l, m, n, options, result, cause) bind(c, name="emri_flux_mode_cost")
      import
      type(c_number), value :: p, e
      integer(c_int), value :: l, m, n
      type(emri_flux_options), value :: options
      type(emri_flux_cost) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_mode(p, e, l, m, n, options, workspace, bytes, result, cause) &
        bind(c, name="emri_flux_mode")
      import
      type(c_number), value :: p, e
      integer(c_int), value :: l, m, n
      type(emri_flux_options), value :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_mode_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_radial(equation, l, omega, r, options, workspace, bytes, result, cause) &
        bind(c, name="emri_flux_radial")
      import
      integer(c_int), value :: equation, l
      type(c_number), value :: omega, r
      type(emri_flux_options), value :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_radial_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_orbit(elements, options, result, cause) bind(c, name="emri_flux_kerr_orbit")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_kerr_options), intent(in) :: options
      type(emri_flux_kerr_orbit_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_orbit_of(conserved, options, result, cause) bind(c, name="emri_flux_kerr_orbit_of")
      import
      type(c_orbit_numbers), value :: conserved
      type(emri_flux_kerr_options), intent(in) :: options
      type(emri_flux_kerr_orbit_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_separatrix(a, e, x, options, result, cause) bind(c, name="emri_flux_kerr_separatrix")
      import
      type(c_number), value :: a, e, x
      type(emri_flux_kerr_options), intent(in) :: options
      type(emri_flux_separatrix_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_total_cost(elements, options, result, cause) &
        bind(c, name="emri_flux_kerr_total_cost")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_kerr_options), intent(in) :: options
      type(emri_flux_cost) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_total(elements, options, workspace, bytes, result, cause) &
        bind(c, name="emri_flux_kerr_total")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_kerr_options), intent(in) :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_kerr_total_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_mode_cost(elements, indices, options, result, cause) &
        bind(c, name="emri_flux_kerr_mode_cost")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_indices), value :: indices
      type(emri_flux_kerr_options), intent(in) :: options
      type(emri_flux_cost) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_mode(elements, indices, options, workspace, bytes, result, cause) &
        bind(c, name="emri_flux_kerr_mode")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_indices), value :: indices
      type(emri_flux_kerr_options), intent(in) :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_kerr_mode_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_radial(problem, options, workspace, bytes, result, cause) &
        bind(c, name="emri_flux_kerr_radial")
      import
      type(c_radial_problem), value :: problem
      type(emri_flux_kerr_options), intent(in) :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_kerr_radial_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_harmonic(spheroid, theta, options, workspace, bytes, result, cause) &
        bind(c, name="emri_flux_kerr_harmonic")
      import
      type(c_spheroid), value :: spheroid
      type(c_number), value :: theta
      type(emri_flux_kerr_options), intent(in) :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes
      type(emri_flux_harmonic_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_coefficients(spheroid, options, workspace, bytes, list, capacity, result, cause) &
        bind(c, name="emri_flux_kerr_coefficients")
      import
      type(c_spheroid), value :: spheroid
      type(emri_flux_kerr_options), intent(in) :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes, capacity
      type(emri_flux_coefficient) :: list(*)
      type(c_list_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_amplitudes_cost(elements, options, result, cause) &
        bind(c, name="emri_flux_kerr_amplitudes_cost")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_kerr_options), intent(in) :: options
      type(emri_flux_list_cost) :: result
      character(kind=c_char) :: cause(*)
    end function

    integer(c_int) function c_kerr_amplitudes(elements, options, workspace, bytes, list, capacity, result, cause) &
        bind(c, name="emri_flux_kerr_amplitudes")
      import
      type(c_orbit_numbers), value :: elements
      type(emri_flux_kerr_options), intent(in) :: options
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: bytes, capacity
      type(emri_flux_amplitude) :: list(*)
      type(c_list_result) :: result
      character(kind=c_char) :: cause(*)
    end function

    ! A size of workspace that serves any routine for radial solutions or harmonics, with any input.
    integer(c_size_t) function emri_flux_radial_workspace_bytes() bind(c, name="emri_flux_radial_workspace_bytes")
      import
    end function
  end interface

contains

  ! The constants of the orbit with semi-latus rectum p and eccentricity e.
  recursive subroutine emri_flux_orbit(p, e, options, result, status, message)
    class(*), intent(in) :: p, e
    type(emri_flux_options), intent(in) :: options
    type(emri_flux_orbit_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    call read_inputs(s, status, p, e)
    if (status == EMRI_FLUX_OK) status = c_orbit(s%inputs(1), s%inputs(2), options, result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The time and workspace that emri_flux_total will take, or why it would refuse.
  recursive subroutine emri_flux_total_cost(p, e, options, result, status, message)
    class(*), intent(in) :: p, e
    type(emri_flux_options), intent(in) :: options
    type(emri_flux_cost), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    call read_inputs(s, status, p, e)
    if (status == EMRI_FLUX_OK) status = c_total_cost(s%inputs(1), s%inputs(2), options, result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The flux of an orbit, summed over modes. Without a workspace, it allocates one.
  recursive subroutine emri_flux_total(p, e, options, result, status, message, workspace)
    class(*), intent(in) :: p, e
    type(emri_flux_options), intent(in) :: options
    type(emri_flux_total_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(emri_flux_cost) :: cost
    call read_inputs(s, status, p, e)
    if (status == EMRI_FLUX_OK) status = c_total_cost(s%inputs(1), s%inputs(2), options, cost, s%cause)
    if (status == EMRI_FLUX_OK) call lend(s, cost%workspace_bytes, status, workspace)
    do while (s%is_ready)
      status = c_total(s%inputs(1), s%inputs(2), options, s%workspace, s%bytes, result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The time and workspace that emri_flux_mode will take, or why it would refuse.
  recursive subroutine emri_flux_mode_cost(p, e, l, m, n, options, result, status, message)
    class(*), intent(in) :: p, e
    integer(c_int), intent(in) :: l, m, n
    type(emri_flux_options), intent(in) :: options
    type(emri_flux_cost), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    call read_inputs(s, status, p, e)
    if (status == EMRI_FLUX_OK) status = c_mode_cost(s%inputs(1), s%inputs(2), l, m, n, options, result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! One mode (l, m, n), without its mirror image (l, -m, -n). Without a workspace, it allocates one.
  recursive subroutine emri_flux_mode(p, e, l, m, n, options, result, status, message, workspace)
    class(*), intent(in) :: p, e
    integer(c_int), intent(in) :: l, m, n
    type(emri_flux_options), intent(in) :: options
    type(emri_flux_mode_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(emri_flux_cost) :: cost
    call read_inputs(s, status, p, e)
    if (status == EMRI_FLUX_OK) status = c_mode_cost(s%inputs(1), s%inputs(2), l, m, n, options, cost, s%cause)
    if (status == EMRI_FLUX_OK) call lend(s, cost%workspace_bytes, status, workspace)
    do while (s%is_ready)
      status = c_mode(s%inputs(1), s%inputs(2), l, m, n, options, s%workspace, s%bytes, result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The homogeneous solutions of an equation at the radius r. Without a workspace, it allocates one.
  recursive subroutine emri_flux_radial(equation, l, omega, r, options, result, status, message, workspace)
    integer(c_int), intent(in) :: equation, l
    class(*), intent(in) :: omega, r
    type(emri_flux_options), intent(in) :: options
    type(emri_flux_radial_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    call read_inputs(s, status, omega, r)
    if (status == EMRI_FLUX_OK) call lend(s, emri_flux_radial_workspace_bytes(), status, workspace)
    do while (s%is_ready)
      status = c_radial(equation, l, s%inputs(1), s%inputs(2), options, s%workspace, s%bytes, result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The constants and the frequencies of the orbit (p, e, x) round a black hole with the spin a.
  recursive subroutine emri_flux_kerr_orbit(a, p, e, x, options, result, status, message)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_kerr_orbit_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    result%size = c_sizeof(result)
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) status = c_kerr_orbit(c_orbit_numbers(s%inputs), sized(options), result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The stable bound orbit that has these constants of the motion.
  recursive subroutine emri_flux_kerr_orbit_of(a, energy, angular_momentum, carter, options, result, status, message)
    class(*), intent(in) :: a, energy, angular_momentum, carter
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_kerr_orbit_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    result%size = c_sizeof(result)
    call read_inputs(s, status, a, energy, angular_momentum, carter)
    if (status == EMRI_FLUX_OK) status = c_kerr_orbit_of(c_orbit_numbers(s%inputs), sized(options), result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The separatrix for the spin a, the eccentricity e and the cosine x of the inclination.
  recursive subroutine emri_flux_kerr_separatrix(a, e, x, options, result, status, message)
    class(*), intent(in) :: a, e, x
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_separatrix_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    result%size = c_sizeof(result)
    call read_inputs(s, status, a, e, x)
    if (status == EMRI_FLUX_OK) &
      status = c_kerr_separatrix(s%inputs(1), s%inputs(2), s%inputs(3), sized(options), result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The time and workspace that emri_flux_kerr_total will take, or why it would refuse.
  recursive subroutine emri_flux_kerr_total_cost(a, p, e, x, options, result, status, message)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_cost), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) status = c_kerr_total_cost(c_orbit_numbers(s%inputs), sized(options), result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The flux of any bound orbit, summed over modes. Without a workspace, it allocates one.
  recursive subroutine emri_flux_kerr_total(a, p, e, x, options, result, status, message, workspace)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_kerr_total_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(emri_flux_cost) :: cost
    result%size = c_sizeof(result)
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) status = c_kerr_total_cost(c_orbit_numbers(s%inputs), sized(options), cost, s%cause)
    if (status == EMRI_FLUX_OK) call lend(s, cost%workspace_bytes, status, workspace)
    do while (s%is_ready)
      status = c_kerr_total(c_orbit_numbers(s%inputs), sized(options), s%workspace, s%bytes, result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The time and workspace that emri_flux_kerr_mode will take, or why it would refuse.
  recursive subroutine emri_flux_kerr_mode_cost(a, p, e, x, indices, options, result, status, message)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_indices), intent(in) :: indices
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_cost), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) &
      status = c_kerr_mode_cost(c_orbit_numbers(s%inputs), indices, sized(options), result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! One mode (l, m, k, n), without its mirror image (l, -m, -k, -n). Without a workspace, it allocates one.
  recursive subroutine emri_flux_kerr_mode(a, p, e, x, indices, options, result, status, message, workspace)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_indices), intent(in) :: indices
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_kerr_mode_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(emri_flux_cost) :: cost
    result%size = c_sizeof(result)
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) &
      status = c_kerr_mode_cost(c_orbit_numbers(s%inputs), indices, sized(options), cost, s%cause)
    if (status == EMRI_FLUX_OK) call lend(s, cost%workspace_bytes, status, workspace)
    do while (s%is_ready)
      status = c_kerr_mode(c_orbit_numbers(s%inputs), indices, sized(options), s%workspace, s%bytes, result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The homogeneous solutions at the radius r, with their amplitudes. Without a workspace, it allocates one.
  recursive subroutine emri_flux_kerr_radial(equation, a, l, m, omega, r, options, result, status, message, workspace)
    integer(c_int), intent(in) :: equation, l, m
    class(*), intent(in) :: a, omega, r
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_kerr_radial_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(c_radial_problem) :: problem
    result%size = c_sizeof(result)
    call read_inputs(s, status, a, omega, r)
    problem = c_radial_problem(equation, s%inputs(1), l, m, s%inputs(2), s%inputs(3))
    if (status == EMRI_FLUX_OK) call lend(s, emri_flux_radial_workspace_bytes(), status, workspace)
    do while (s%is_ready)
      status = c_kerr_radial(problem, sized(options), s%workspace, s%bytes, result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! A spheroidal harmonic at an angle from 0 to pi, and its eigenvalue. Without a workspace, it allocates one.
  recursive subroutine emri_flux_kerr_harmonic(l, m, spheroidicity, theta, options, result, status, message, workspace)
    integer(c_int), intent(in) :: l, m
    class(*), intent(in) :: spheroidicity, theta
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_harmonic_result), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    result%size = c_sizeof(result)
    call read_inputs(s, status, spheroidicity, theta)
    if (status == EMRI_FLUX_OK) call lend(s, emri_flux_radial_workspace_bytes(), status, workspace)
    do while (s%is_ready)
      status = c_kerr_harmonic(c_spheroid(l, m, s%inputs(1)), s%inputs(2), sized(options), s%workspace, s%bytes, &
        result, s%cause)
      call grow_if_short(s, status)
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The coefficients of a harmonic, in order of j; none after a failure. Without a workspace, it allocates one.
  recursive subroutine emri_flux_kerr_coefficients(l, m, spheroidicity, options, result, status, message, workspace)
    integer(c_int), intent(in) :: l, m
    class(*), intent(in) :: spheroidicity
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_coefficient), allocatable, intent(out) :: result(:)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(c_list_result) :: list
    list%size = c_sizeof(list)
    allocate (result(0))
    call read_inputs(s, status, spheroidicity)
    if (status == EMRI_FLUX_OK) call lend(s, emri_flux_radial_workspace_bytes(), status, workspace)
    do while (s%is_ready)
      status = c_kerr_coefficients(c_spheroid(l, m, s%inputs(1)), sized(options), s%workspace, s%bytes, &
        result, size(result, kind=c_size_t), list, s%cause)
      ! The first call that succeeds only counts them.
      if (status == EMRI_FLUX_SHORT_LIST .and. size(result) == 0) then
        deallocate (result)
        allocate (result(list%count))
      else
        call grow_if_short(s, status)
      end if
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The time, workspace and list that emri_flux_kerr_amplitudes will take, or why it would refuse.
  recursive subroutine emri_flux_kerr_amplitudes_cost(a, p, e, x, options, result, status, message)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_list_cost), intent(out) :: result
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    type(call_state), target :: s
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) &
      status = c_kerr_amplitudes_cost(c_orbit_numbers(s%inputs), sized(options), result, s%cause)
    if (present(message)) message = from_c(s%cause)
  end subroutine

  ! The amplitudes of an orbit, in order of l, m, k and n; none after a failure. Without a workspace, it allocates one.
  recursive subroutine emri_flux_kerr_amplitudes(a, p, e, x, options, result, status, message, workspace)
    class(*), intent(in) :: a, p, e, x
    type(emri_flux_kerr_options), intent(in) :: options
    type(emri_flux_amplitude), allocatable, intent(out) :: result(:)
    integer, intent(out) :: status
    character(*), intent(out), optional :: message
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    type(call_state), target :: s
    type(emri_flux_list_cost) :: cost
    type(c_list_result) :: list
    type(emri_flux_amplitude), allocatable :: room(:)
    integer :: lists, failure
    list = c_list_result(c_sizeof(list), 0)
    allocate (result(0))
    call read_inputs(s, status, a, p, e, x)
    if (status == EMRI_FLUX_OK) &
      status = c_kerr_amplitudes_cost(c_orbit_numbers(s%inputs), sized(options), cost, s%cause)
    if (status == EMRI_FLUX_OK) call lend(s, cost%workspace_bytes, status, workspace)
    ! If the forecast's list is short, or too long to allocate, the first call counts the amplitudes for a second.
    do lists = 1, 2
      if (.not. s%is_ready) exit
      allocate (room(merge(cost%capacity, list%count, lists == 1)), stat=failure)
      if (failure /= 0) allocate (room(0))
      do while (s%is_ready)
        status = c_kerr_amplitudes(c_orbit_numbers(s%inputs), sized(options), s%workspace, s%bytes, &
          room, size(room, kind=c_size_t), list, s%cause)
        call grow_if_short(s, status)
      end do
      if (status == EMRI_FLUX_OK .or. status == EMRI_FLUX_BEYOND_DOUBLE) result = room(:list%count)
      deallocate (room)
      s%is_ready = status == EMRI_FLUX_SHORT_LIST
    end do
    if (present(message)) message = from_c(s%cause)
  end subroutine

  pure recursive type(emri_flux_kerr_options) function sized(options)
    type(emri_flux_kerr_options), intent(in) :: options
    sized = options
    sized%size = c_sizeof(options)
  end function

  ! gfortran keeps the length of a deferred-length result in a static variable, so the strings here have stated lengths.
  pure recursive integer function length_of(bytes)
    character(kind=c_char), intent(in) :: bytes(:)
    do length_of = 0, size(bytes) - 1
      if (bytes(length_of + 1) == c_null_char) return
    end do
  end function

  pure recursive function from_c(bytes) result(string)
    character(kind=c_char), intent(in) :: bytes(:)
    character(length_of(bytes)) :: string
    integer :: i
    do i = 1, len(string)
      string(i:i) = bytes(i)
    end do
  end function

  ! All the digits of a result.
  pure recursive function emri_flux_string(number) result(string)
    type(emri_flux_real), intent(in) :: number
    character(length_of(number%text)) :: string
    string = from_c(number%text)
  end function

  ! A complex result as a Fortran number.
  pure recursive complex(c_double_complex) function emri_flux_value(number)
    type(emri_flux_complex), intent(in) :: number
    emri_flux_value = cmplx(number%re%value, number%im%value, c_double_complex)
  end function

  recursive subroutine read_inputs(s, status, first, second, third, fourth)
    type(call_state), intent(inout), target :: s
    integer, intent(out) :: status
    class(*), intent(in) :: first
    class(*), intent(in), optional :: second, third, fourth
    status = EMRI_FLUX_OK
    call read_input(s, 1, first, status)
    if (present(second)) call read_input(s, 2, second, status)
    if (present(third)) call read_input(s, 3, third, status)
    if (present(fourth)) call read_input(s, 4, fourth, status)
  end subroutine

  recursive subroutine read_input(s, i, input, status)
    type(call_state), intent(inout), target :: s
    integer, intent(in) :: i
    class(*), intent(in) :: input
    integer, intent(inout) :: status
    character(20) :: whole
    select type (input)
    type is (character(*))
      call hold_text(s, i, trim(input))
    type is (real(c_double))
      s%inputs(i)%value = input
    type is (integer(int32))
      s%inputs(i)%value = real(input, c_double)
    type is (integer(int64))
      write (whole, "(i0)") input
      call hold_text(s, i, trim(whole))
    class default
      ! Above all a default real, whose 0.1 is wrong from the ninth digit.
      status = EMRI_FLUX_REFUSED
      call set_cause(s, "an input must be text, an integer or a double; write 0.1d0 or '0.1' in place of 0.1")
    end select
  end subroutine

  recursive subroutine hold_text(s, i, text)
    type(call_state), intent(inout), target :: s
    integer, intent(in) :: i
    character(*), intent(in) :: text
    s%texts(i)%bytes = transfer(text // c_null_char, c_null_char, len(text) + 1)
    s%inputs(i) = c_number(c_loc(s%texts(i)%bytes), 0, 1)
  end subroutine

  recursive subroutine lend(s, bytes, status, workspace)
    type(call_state), intent(inout), target :: s
    integer(c_size_t), intent(in) :: bytes
    integer, intent(inout) :: status
    integer(c_int8_t), intent(inout), optional, contiguous, target :: workspace(:)
    integer :: failure
    if (present(workspace)) then
      s%bytes = size(workspace, kind=c_size_t)
      if (s%bytes > 0) s%workspace = c_loc(workspace)
    else
      s%bytes = 0
      allocate (s%own_workspace(bytes), stat=failure)
      if (failure == 0) s%bytes = bytes
      if (failure == 0) s%workspace = c_loc(s%own_workspace)
    end if
    s%is_ready = s%bytes > 0
    if (.not. s%is_ready) then
      status = EMRI_FLUX_SHORT_WORKSPACE
      call set_cause(s, "the workspace is empty, or could not be allocated")
    end if
  end subroutine

  ! Ends an attempt, and prepares another if the routine's own workspace was short.
  recursive subroutine grow_if_short(s, status)
    type(call_state), intent(inout), target :: s
    integer, intent(inout) :: status
    integer(c_size_t) :: larger
    s%is_ready = .false.
    s%attempts = s%attempts + 1
    if (status /= EMRI_FLUX_SHORT_WORKSPACE .or. .not. allocated(s%own_workspace)) return
    if (s%attempts >= MOST_ATTEMPTS) return
    larger = GROWTH * s%bytes
    deallocate (s%own_workspace)
    call lend(s, larger, status)
  end subroutine

  recursive subroutine set_cause(s, text)
    type(call_state), intent(inout) :: s
    character(*), intent(in) :: text
    s%cause(1:len(text) + 1) = transfer(text // c_null_char, c_null_char, len(text) + 1)
  end subroutine
end module

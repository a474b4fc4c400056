! Counts the checks of a test program, and stops at the first that fails.
module checks
  implicit none
  integer :: passed = 0

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (.not. holds) then
      print *, "FAILED: ", what
      error stop
    end if
    passed = passed + 1
  end subroutine
end module

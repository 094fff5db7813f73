! What `use ozfft` has beyond FFTW's interface.
program module_test
  use ozfft
  implicit none

  call a_status_tells_of_nan()
  call a_failed_planner_leaves_its_reason()
  call planning_keeps_what_the_arrays_hold()
  call a_convolution_is_exact()
  call a_copy_outlives_its_plan()
  call flags_choose_the_scale_and_the_direction()
  call a_sliced_plan_reports_its_slices()
  call binary128_has_all_its_bits()
  call double_double_has_a_low_word()

contains

  subroutine expect(condition, fact)
    logical, intent(in) :: condition
    character(*), intent(in) :: fact
    if (condition) return
    print '(2a)', 'not so: ', fact
    error stop
  end subroutine expect

  subroutine a_status_tells_of_nan()
    use, intrinsic :: ieee_arithmetic
    complex(c_float) :: x(4), y(4)
    type(c_ptr) :: plan
    plan = ozfftf_plan_dft_1d(4, x, y, OZFFT_BACKWARD, ior(OZFFT_NORMALIZE, OZFFT_SHORTCUT))
    x = [4, 0, 0, 0]
    call expect(ozfftf_execute_dft_status(plan, x, y) == OZFFT_OK, 'finite input gives OZFFT_OK')
    call expect(all(y == 1), 'OZFFT_NORMALIZE divides by the size')
    x(2) = ieee_value(1.0, ieee_quiet_nan)
    call expect(ozfftf_execute_dft_status(plan, x, y) == OZFFT_NOT_FINITE, 'NaN gives OZFFT_NOT_FINITE')
    call expect(all(ieee_is_nan(real(y))), 'NaN fills the output')
    call ozfftf_destroy_plan(plan)
  end subroutine a_status_tells_of_nan

  subroutine a_failed_planner_leaves_its_reason()
    complex(c_double) :: x(4)
    character(200) :: message
    character(5) :: start
    call expect(.not. c_associated(ozfft_plan_dft_1d(-37, x, x, OZFFT_FORWARD, 0)), 'a negative size is refused')
    call ozfft_get_last_error(message, len(message))
    call expect(index(message, '-37') > 0, 'the reason names the size')
    call expect(index(message, c_null_char) == 0 .and. message(200:) == ' ', 'the reason is padded with blanks')
    call ozfft_get_last_error(start, len(start))
    call expect(start == message(:5), 'the reason is cut to the length given')
  end subroutine a_failed_planner_leaves_its_reason

  subroutine planning_keeps_what_the_arrays_hold()
    real(c_double), target :: x(2), y(2)
    type(c_ptr) :: plan
    x = [5, 3]
    plan = ozfft_plan_r2r_1d(2, x, y, OZFFT_DHT, OZFFT_MEASURE)
    call ozfft_execute(plan)
    call expect(all(y == [8, 2]), 'input stored before planning is transformed')
    x = [1, 1]
    call expect(ozfft_execute_status(plan) == OZFFT_OK, 'a plan runs on its own arrays')
    call expect(all(y == [2, 0]), 'input stored after planning is transformed')
    call ozfft_destroy_plan(plan)
  end subroutine planning_keeps_what_the_arrays_hold

  subroutine a_convolution_is_exact()
    real(c_double) :: x(3), y(5)
    complex(c_double) :: z(2), w(2)
    type(c_ptr) :: plan
    x = [1d300, 1d0, -1d300]
    plan = ozfft_plan_convolve(1, [3], x, [3], [1d0, 1d0, 1d0], y, OZFFT_FULL, 0)
    call ozfft_execute_convolve(plan, x, y)
    call expect(all(y == [1d300, 1d300, 1d0, -1d300, -1d300]), 'a real convolution keeps a small term')
    call ozfft_destroy_plan(plan)
    z = [(1, 2), (3, 4)]
    plan = ozfft_plan_convolve_complex(1, [2], z, [2], [(0d0, 0d0), (0d0, 1d0)], w, OZFFT_CYCLIC, 0)
    call expect(ozfft_execute_convolve_complex_status(plan, z, w) == OZFFT_OK, 'a complex convolution runs')
    call expect(all(w == [(-4, 3), (-2, 1)]), 'a cyclic convolution wraps around')
    call ozfft_destroy_plan(plan)
  end subroutine a_convolution_is_exact

  subroutine a_copy_outlives_its_plan()
    real(c_double) :: x(2), y(2)
    type(c_ptr) :: plan, copy
    plan = ozfft_plan_r2r_1d(2, x, y, OZFFT_DHT, 0)
    copy = ozfft_copy_plan(plan)
    call ozfft_destroy_plan(plan)
    x = [5, 3]
    call ozfft_execute_r2r(copy, x, y)
    call expect(all(y == [8, 2]), 'a copy runs after its plan is destroyed')
    call ozfft_destroy_plan(copy)
  end subroutine a_copy_outlives_its_plan

  ! The orthonormal transform of (0, 2) is (sqrt(2), -sqrt(2)). The nearest double is above sqrt(2), and the nearest
  ! float below it.
  subroutine flags_choose_the_scale_and_the_direction()
    real(c_double), parameter :: above = sqrt(2d0), below = nearest(above, -1d0)
    real(c_float), parameter :: low = sqrt(2.0), high = nearest(low, 1.0)
    integer(c_int), parameter :: directions(4) = [0, OZFFT_ROUND_DOWN, OZFFT_ROUND_UP, OZFFT_ROUND_TOWARD_ZERO]
    real(c_double), parameter :: doubles(2, 4) = &
      reshape([above, -above, below, -above, above, -below, below, -below], [2, 4])
    real(c_float), parameter :: floats(2, 4) = reshape([low, -low, low, -high, high, -low, low, -low], [2, 4])
    real(c_double) :: x(2), y(2)
    real(c_float) :: u(2)
    complex(c_float) :: v(2)
    type(c_ptr) :: plan
    character(200) :: message
    integer :: i
    x = [0, 2]
    u = [0, 2]
    do i = 1, 4
      plan = ozfft_plan_r2r_1d(2, x, y, OZFFT_DHT, ior(OZFFT_ORTHONORMAL, directions(i)))
      call ozfft_execute_r2r(plan, x, y)
      call expect(all(y == doubles(:, i)), 'a double is scaled, then rounded in the direction asked for')
      call ozfft_destroy_plan(plan)
      plan = ozfftf_plan_dft_r2c_1d(2, u, v, ior(OZFFT_ORTHONORMAL, directions(i)))
      call ozfftf_execute_dft_r2c(plan, u, v)
      call expect(all(v == floats(:, i)), 'a float is scaled, then rounded in the direction asked for')
      call ozfftf_destroy_plan(plan)
    end do
    plan = ozfft_plan_r2r_1d(2, x, y, OZFFT_DHT, ior(OZFFT_ORTHONORMAL, OZFFT_NORMALIZE))
    call ozfft_get_last_error(message, len(message))
    call expect(.not. c_associated(plan), 'two scalings are refused')
    call expect(index(message, 'OZFFT_ORTHONORMAL') > 0 .and. index(message, 'OZFFT_NORMALIZE') > 0, 'both are named')
  end subroutine flags_choose_the_scale_and_the_direction

  subroutine a_sliced_plan_reports_its_slices()
    complex(c_double) :: x(64), y(64)
    type(c_ptr) :: plan
    plan = ozfft_plan_dft_1d_sliced(64, x, y, OZFFT_FORWARD, 0, max_slices=0, max_accumulated=3)
    x = 0
    x(1) = 1
    call ozfft_execute_dft(plan, x, y)
    call expect(all(abs(y - 1) < 1d-14), 'an impulse has a flat spectrum')
    call expect(ozfft_stat(plan, OZFFT_STAT_SLICE_BITS) > 0, 'a slice has bits')
    call ozfft_destroy_plan(plan)
  end subroutine a_sliced_plan_reports_its_slices

  subroutine binary128_has_all_its_bits()
    integer, parameter :: qp = C_OZFFT_BINARY128
    real(qp), parameter :: root_of_half = sqrt(0.5_qp)
    real(qp) :: x(8)
    complex(qp) :: y(5)
    type(c_ptr) :: plan
    plan = ozfftq_plan_dft_r2c_1d(8, x, y, 0)
    x = [0, 1, 0, 0, 0, 0, 0, 0]
    call ozfftq_execute_dft_r2c(plan, x, y)
    call expect(digits(x) == 113 .and. y(2) == cmplx(root_of_half, -root_of_half, qp), 'an eighth root is rounded once')
    call ozfftq_destroy_plan(plan)
  end subroutine binary128_has_all_its_bits

  subroutine double_double_has_a_low_word()
    type(ozfftdd_complex) :: x(2), y(2)
    type(ozfftdd_real), parameter :: zero = ozfftdd_real(0, 0)
    type(c_ptr) :: plan
    x = [ozfftdd_complex(zero, ozfftdd_real(1, 0)), ozfftdd_complex(zero, ozfftdd_real(1d-40, 0))]
    plan = ozfftdd_plan_dft_1d(2, x, y, OZFFT_FORWARD, 0)
    call ozfftdd_execute_dft(plan, x, y)
    call expect(all(y%im%hi == 1) .and. all(y%im%lo == [1d-40, -1d-40]), 'a small term goes to the low word')
    call ozfftdd_destroy_plan(plan)
  end subroutine double_double_has_a_low_word

end program module_test

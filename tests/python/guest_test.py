"""The package shares a process well: the GIL, threads, forks and memory."""
import multiprocessing
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from arrays import random
from exact import assert_identical
from processes import run_python

import ozfft


@pytest.fixture(autouse=True)
def empty_cache():
    limit = ozfft.cache_info().limit
    ozfft.clear_cache()
    yield
    ozfft.set_cache_limit(limit)


def test_a_repeated_call_reuses_its_plan():
    for seed in range(3):
        ozfft.fft(random(100, seed=seed))
    assert ozfft.cache_info().plans == 1
    ozfft.clear_cache()
    assert ozfft.cache_info()[:2] == (0, 0)


def test_the_cache_stays_within_its_limit():
    ozfft.set_cache_limit(2**21)
    for n in range(100, 6000, 200):
        ozfft.fft(random(n))
        assert 0 < ozfft.cache_info().bytes <= 2**21
    assert ozfft.cache_info().plans < 30
    ozfft.set_cache_limit(0)
    assert ozfft.fft([1, 2])[0] == 3
    assert ozfft.cache_info() == (0, 0, 0)
    with pytest.raises(ValueError, match="0 or more"):
        ozfft.set_cache_limit(-1)


def test_the_least_recently_used_plan_goes_first():
    short, long = random(8), random(4096)
    ozfft.fft(short)
    alone = ozfft.cache_info().bytes
    ozfft.fft(long)
    ozfft.fft(short)
    ozfft.set_cache_limit(ozfft.cache_info().bytes - 1)
    assert ozfft.cache_info()[:2] == (1, alone)


def test_a_plan_over_the_limit_does_not_push_others_out():
    ozfft.fft(random(8))
    before = ozfft.cache_info()
    ozfft.set_cache_limit(2 * before.bytes)
    ozfft.fft(random(2**16))
    assert ozfft.cache_info()[:2] == before[:2]


@pytest.mark.parametrize("call", [ozfft.fft, lambda x: ozfft.convolve(x, x[:99])])
def test_other_threads_run_during_a_call(call):
    x, resumed, gave_up = random(2**12, complex), threading.Event(), []

    def work():
        for _ in range(20000):
            call(x)
            if resumed.is_set():
                return
        gave_up.append(True)

    # With no timed switches, start() returns only once the thread releases the GIL or ends.
    thread = threading.Thread(target=work)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        assert not gave_up
    finally:
        resumed.set()
        sys.setswitchinterval(interval)
        thread.join()


def test_threads_share_plans_while_the_cache_is_cleared():
    inputs = [random(n, complex) for n in (64, 100, 1021, 4096)]
    wanted = [ozfft.fft(x) for x in inputs]

    def work(number):
        if number % 7 == 0:
            ozfft.clear_cache()
        assert_identical(ozfft.fft(inputs[number % 4], workers=1 + number % 3), wanted[number % 4])

    with ThreadPoolExecutor(4) as pool:
        assert len(list(pool.map(work, range(120)))) == 120


def test_set_workers_holds_for_its_own_thread_and_scope():
    with ozfft.set_workers(3), ThreadPoolExecutor(1) as pool:
        assert (ozfft.get_workers(), pool.submit(ozfft.get_workers).result()) == (3, 1)
    assert ozfft.get_workers() == 1


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_child_process_gives_the_same_bits_after_the_parent_used_threads(method):
    x = random(2**16, complex)
    wanted = ozfft.fft(x, workers=2)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert_identical(pool.apply_async(ozfft.fft, [x], {"workers": 2}).get(300), wanted)


def test_no_thread_is_started_unless_workers_are_asked_for():
    run_python("""
        import os, sys
        import numpy as np, ozfft
        x, threads = np.random.default_rng(0).random(2**18), len(os.listdir("/proc/self/task"))
        ozfft.fft(x), ozfft.convolve(x, x[:999])
        assert len(os.listdir("/proc/self/task")) == threads and "scipy" not in sys.modules
        ozfft.fft(x, workers=2)
        assert len(os.listdir("/proc/self/task")) > threads
    """)


def test_a_process_can_fork_and_exit_while_another_thread_plans_and_transforms():
    run_python("""
        import os, signal, threading, time
        import numpy as np, ozfft
        x = np.cos(np.arange(1021) / 50)
        wanted = ozfft.fft(x)

        def work():
            while True:
                ozfft.clear_cache()
                ozfft.fft(x)

        threading.Thread(target=work, daemon=True).start()
        for _ in range(15):
            time.sleep(0.001)
            if (child := os.fork()) == 0:
                signal.alarm(100)
                os._exit(int((ozfft.fft(x) != wanted).any()))
            assert os.waitpid(child, 0)[1] == 0
    """)

"""A real server, and lists that are small as files but slow to solve."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.line_list.plants import CLEAN, assert_is_the_plant
from tests.real_site import wait_for

pytestmark = pytest.mark.database
# Each row has a limit and a price of its own, so each is sized and priced alone.
SLOW = "NPS,Length (m),Temp (C),Ambient (C),Flow (kg/h),max_surface_temp (C),energy_price\n" + (
    "".join(f"2,500,180,20,300,{30 + n / 100:.2f},{0.05 + n / 1e4:.4f}\n" for n in range(1500))
)
JOBS = "from calculators.line_list.models import *\n"
ATTEMPTS = JOBS + "print(*LineList.objects.values_list('attempt', flat=True))"


def test_a_slow_list_goes_to_the_queue_once_and_holds_up_nobody(site):
    assert len(SLOW) < 50_000
    site.set(SECONDS_TO_SOLVE_AT_ONCE=0.5)
    site.serve()
    path = site.paste(SLOW)
    wait_for(lambda: b"Solving line" in site.get(path))
    with ThreadPoolExecutor(20) as pool:
        polls = pool.map(site.get, [path] * 40)
        assert site.get("/healthz") == b"ok\n"
        assert all(b"<progress" in page for page in polls)
    assert site.python(ATTEMPTS) == "1"


def test_a_script_reads_a_queued_small_list_at_once(site):
    site.set(SECONDS_TO_SOLVE_AT_ONCE=0, SECONDS_TO_WAIT_FOR_A_LIST=80)
    site.serve()
    assert_is_the_plant(site.json(site.paste(CLEAN)))
    assert site.python(ATTEMPTS) == "1"


def test_a_list_has_a_heartbeat_in_a_request_and_the_health_check_needs_no_free_thread(site):
    site.set(SECONDS_TO_SOLVE_AT_ONCE=600)
    site.serve("--workers", "1")
    beating = JOBS + "print(LineList.objects.filter(message__contains='Solving').count())"
    with ThreadPoolExecutor(8) as pool:
        # A worker has at least three threads, and at most eight.
        uploads = [pool.submit(site.paste, SLOW) for _ in range(8)]
        try:
            wait_for(lambda: int(site.python(beating)) >= 3)
            assert site.get("/healthz") == b"ok\n"
            assert not any(upload.done() for upload in uploads)
        finally:
            site.kill()

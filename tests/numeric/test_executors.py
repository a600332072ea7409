import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import symepi
from symepi.numeric.executors import map_in_order, open_executor

GOMES = ["uncertainty", "gomes-uncertainty", "--until", "300"]


def test_results_come_in_order():
    def slow_first(i):
        time.sleep(0.05 * (i == 0))
        return i

    with ThreadPoolExecutor(3) as pool:
        assert list(map_in_order(slow_first, [(i,) for i in range(300)], pool)) == list(range(300))


def test_workers_do_not_change_the_output(cli):
    arguments = [*GOMES, "--points", 5, "--samples", 3000, "--seed", 7, "--json"]
    alone, shared = cli(*arguments), cli(*arguments, "--workers", 2)
    assert alone.stdout == shared.stdout
    data = json.loads(alone.stdout)
    assert data["t"] == [0, 75, 150, 225, 300]
    assert [data["quantiles"]["S"][share][0] for share in ("0.25", "0.5", "0.75")] == [74999] * 3


def test_a_dask_cluster_that_loses_a_worker():
    distributed = pytest.importorskip("distributed")
    model, options = symepi.load("gomes-uncertainty"), {"points": 5, "samples": 12_000}
    cluster = distributed.LocalCluster(
        host="127.0.0.1",
        scheduler_port=0,
        n_workers=2,
        threads_per_worker=1,
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
    with cluster, open_executor(scheduler=cluster.scheduler_address) as executor:
        lost = []

        def lose_a_worker(done, total):
            busy = [w.address for w in cluster.scheduler.workers.values() if w.processing]
            if 0 < done < total and busy and not lost:
                (nanny,) = [n for n in cluster.workers.values() if n.worker_address == busy[0]]
                lost.append(nanny.pid)
                os.kill(nanny.pid, getattr(signal, "SIGKILL", signal.SIGTERM))

        found = model.uncertainty(300, executor=executor, progress=lose_a_worker, **options)
        fuzzy = symepi.load("soares-si-rate").fuzzy(100, points=3, executor=executor)
    assert lost
    assert found._json() == model.uncertainty(300, **options)._json()
    assert fuzzy.csv() == symepi.load("soares-si-rate").fuzzy(100, points=3).csv()


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_leaves_no_file_and_no_process(tmp_path):
    psutil = pytest.importorskip("psutil")
    options = ["--samples", "300000", "--points", "3", "--workers", "2", "--out", "result"]
    command = subprocess.Popen(
        [sys.executable, "-m", "symepi", *GOMES, *options],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    try:
        children = []
        # The symbolic worker, the resource tracker and the two workers.
        while len(children) < 4 and command.poll() is None:
            time.sleep(0.1)
            children = psutil.Process(command.pid).children()
        os.killpg(command.pid, signal.SIGINT)
        errors = command.communicate(timeout=120)[1].decode()
    finally:
        command.kill()
    _, alive = psutil.wait_procs(children, timeout=1)
    assert command.returncode == 130 and "Traceback" not in errors, errors
    assert not [child for child in alive if child.status() != psutil.STATUS_ZOMBIE]
    assert not list(tmp_path.iterdir())


def test_a_process_that_dies_is_an_error_and_no_hang():
    with pytest.raises(symepi.TooLargeError, match="was ended"), open_executor(2) as pool:
        list(map_in_order(os._exit, [(1,)] * 300, pool))


def test_bad_options():
    with pytest.raises(symepi.ModelError, match="number of workers is 0"), open_executor(0):
        pass
    with (
        pytest.raises(symepi.ModelError, match="Choose one"),
        open_executor(2, "tcp://127.0.0.1:1"),
    ):
        pass

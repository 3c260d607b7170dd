"""On a real cluster of processes, on loopback."""

import os

import PIL.Image
import pytest

import minirender
from minirender.cli import main

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def cluster():
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        distributed.LocalCluster(
            n_workers=1,
            threads_per_worker=2,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
    ):
        yield cluster


def test_a_template_is_drawn_by_workers_in_another_folder(cluster, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "look.css").write_text("body { margin: 0 }")
    (tmp_path / "bar.html").write_text(
        "<link rel=stylesheet href=/look.css><div style='height:{{ 12 // n|int }}px'></div>"
    )
    (tmp_path / "rows.csv").write_text("n\n1\n0\n3\n")
    words = ["batch", "bar.html", "--rows", "rows.csv", "-o", "out"]
    assert main([*words, "--scheduler", cluster.scheduler_address]) == 1
    assert "failed: row 2 (line 3): the template: ZeroDivisionError" in capsys.readouterr().err
    with PIL.Image.open("out/0003.png") as image:
        assert image.size == (800, 4)


def test_a_worker_that_dies_costs_the_job_that_killed_it_alone(cluster):
    killer = minirender.Job("<img src='https://example.invalid/'>", fetch=lambda _: os._exit(1))
    with distributed.Client(cluster) as client:
        executor = client.get_executor(pure=False)
        results = list(minirender.render_many(["<hr>", killer, "<hr>", "<hr>"], executor=executor))
    assert [result.error is None for result in results] == [True, False, True, True]
    assert "KilledWorker" in results[1].error

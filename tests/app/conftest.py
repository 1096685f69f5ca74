"""These tests use the program as a user does. EPOCHAL names it, and EPOCHAL_MPI a build with MPI."""

import pytest


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

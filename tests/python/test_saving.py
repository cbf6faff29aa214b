import pickle
import shutil
from pathlib import Path

import bridgeless
import geopandas as gpd
import pytest

MERCATOR = Path(__file__).resolve().parent.parent / "inputs/mercator.geojson"


def test_save_spares_the_input_from_another_folder(tmp_path, monkeypatch):
    gpd.read_file(MERCATOR).to_file(tmp_path / "net.shp")
    shutil.copy(MERCATOR, tmp_path / "net.geojson")
    monkeypatch.chdir(tmp_path)
    plans = [bridgeless.solve("net.shp"), bridgeless.solve(bridgeless.read("net.geojson"))]
    monkeypatch.chdir(tmp_path.parent)
    with pytest.raises(bridgeless.Error, match="would change the input"):
        plans[0].write(tmp_path / "net.SHP")
    with pytest.raises(bridgeless.Error, match="is an input"):
        plans[1].write(tmp_path / "net.geojson")


def test_true_lengths_from_a_frame_and_after_pickling():
    network = pickle.loads(pickle.dumps(bridgeless.read(MERCATOR)))
    frame = gpd.read_file(MERCATOR)
    for given in (network, frame):
        assert bridgeless.solve(given).cost == pytest.approx(1114, abs=2.5)

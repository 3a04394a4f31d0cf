"""The installed package, on x' = x³ − a x + u, whose basin with a = 1 and u = 0 is (−1, 1)."""
import pathlib
import tempfile
import unittest

import numpy as np
import pandas as pd

import basin


class BasinTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.equations = self.folder / "line.eq"
        self.equations.write_text("a = 1\nu = 0\nder(x) = a*(x^3 - x) + u\n")

    def test_a_frame_of_runs_with_dates_labels_and_a_gap(self):
        times, noise = np.arange(0, 6, 0.05), np.random.default_rng(1)
        frame = pd.concat(pd.DataFrame(
            {"run": f"from {start}", "x": start / np.sqrt(start**2 + (1 - start**2) * np.exp(2 * times)) + noise.normal(0, 0.002, times.size)},
            index=pd.Timestamp("2020-01-01") + pd.to_timedelta(times, "s")) for start in (-0.95, -0.5, 0.5, 0.95))
        frame["x"] = frame["x"].astype("Float64").mask(np.arange(len(frame)) == 7)

        result = basin.analyze(frame, orders=1)

        self.assertAlmostEqual(-1, result.data["eigenvalues"][0][0], delta=0.05)
        self.assertEqual(1, result.data["rows"]["missing"])
        self.assertEqual([True, False], list(result.model.contains(pd.DataFrame({"other": [9, 9], "x": [0.8, 1.1]}))))

    def test_settings_and_plain_values(self):
        result = basin.analyze(self.equations, domain=[(-2, 2)], fault={"a": 0, "u": 1}, step_of="u", keep="x > -0.5",
                               parameter={"a": 2}, prefer="volume", time_limit=600)
        result.save(self.folder / "result")
        again = basin.load_result(self.folder / "result")

        self.assertIs(float, type(again.figures["clearingTime"]))
        self.assertAlmostEqual(1, again.figures["clearingTime"], delta=0.02)
        np.testing.assert_allclose(again.outline()[0]["states"][:, 0], [-0.5, 1], atol=0.02)
        self.assertEqual((1, "core"), (again.model.margin([0]), again.model.locate([0])))
        np.testing.assert_allclose(again.model.field([[2], [0]]), [[12], [0]], atol=1e-12)
        self.assertIn("pump_margin", basin.load(self.folder / "result/model.json").export("c", "pump"))

    def test_bad_input_is_a_value_error_with_its_place(self):
        self.equations.write_text("der(x) = x +* 2")

        with self.assertRaises(ValueError) as raised:
            basin.analyze(self.equations)

        self.assertEqual(("content", "line.eq", 1), (raised.exception.code, raised.exception.source, raised.exception.line))
        self.assertRaisesRegex(TypeError, "is no setting", basin.analyze, self.equations, confidense=0.9)
        self.assertRaisesRegex(ValueError, "need names", basin.analyze, np.zeros((9, 2)))


if __name__ == "__main__":
    unittest.main()

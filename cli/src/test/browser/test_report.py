"""Checks reports in Chromium: at a desk, on a phone and on paper. ULAM names the command that makes them."""

import base64
import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

import browser

DESK, PHONE = 1200, 360
MARKUP = "</svg><img src=x.png onerror=document.title=1><script>document.title=1</script>"
AWKWARD = f"""
-- {MARKUP}

-- {MARKUP} ![picture](y.png) {"unbreakable" * 20}
SELECT k, Gamma(2, 1e6) AS "{MARKUP}" FROM (VALUES ('{MARKUP}'), ('{"W" * 60}')) t(k) WITH RESULTDISTRIBUTION SUMMARY;
SELECT k, Normal(0, 1) AS x FROM (VALUES ('{MARKUP}'), ('b')) t(k) WITH RESULTDISTRIBUTION QUANTILES (0.1, 0.9);
SELECT 'row ' || i AS name, {", ".join(f"1e6 * i + {n} AS column_{n}" for n in range(30))} FROM generate_series(1, 3) g(i);
SELECT Bernoulli(1e-12) AS never WITH RESULTDISTRIBUTION SUMMARY;
"""

# The text of visible charts that leaves its picture, or is too small to read.
SPOILT_TEXT = """
return [...document.querySelectorAll('svg text')].filter(text => {
  const box = text.getBoundingClientRect(), frame = text.ownerSVGElement.getBoundingClientRect();
  return box.width > 0 && (box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom || box.height < 11);
}).map(text => text.textContent)"""
VISIBLE = "return [...document.querySelectorAll(arguments[0])].filter(each => each.checkVisibility()).length"


class ReportInBrowser(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.example = cls.report("example", "-f", "examples/project-cost.sql")
        cls.awkward = cls.report("awkward", "-c", AWKWARD)
        cls.browser = cls.enterClassContext(browser.start())

    @classmethod
    def report(cls, name, *arguments):
        page = cls.folder / f"{name}.html"
        subprocess.run([*shlex.split(os.environ["ULAM"]), *arguments, "--report", page], check=True, stdout=subprocess.DEVNULL)
        return page

    def visible(self, selector):
        return self.browser.execute_script(VISIBLE, selector)

    def test_everything_fits_and_each_chart_shows_once(self):
        for page in self.example, self.awkward:
            for width in DESK, PHONE:
                with self.subTest(page=page.name, width=width):
                    browser.show(self.browser, page, width)
                    self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), width)
                    self.assertEqual(self.browser.execute_script(SPOILT_TEXT), [])
                    self.assertGreaterEqual(self.visible("svg"), 2)
                    self.assertEqual(2 * self.visible("svg"), page.read_text("utf-8").count("<svg"))

    def test_nothing_is_loaded_and_text_stays_text(self):
        self.browser.get_log("performance")
        browser.show(self.browser, self.awkward, DESK)
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        requests = {event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"}
        self.assertEqual(requests, {self.awkward.resolve().as_uri()})
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertEqual(self.browser.title, MARKUP)
        self.assertEqual(self.browser.find_elements("css selector", "img, script, a"), [])
        self.assertEqual(self.visible("figure .warning"), 1)

    def test_the_sql_is_folded_until_it_is_asked_for(self):
        browser.show(self.browser, self.example, DESK)
        self.assertEqual(self.visible("details code"), 0)
        self.browser.find_element("css selector", "summary").click()
        self.assertEqual(self.visible("details code"), 1)

    def test_paper_has_every_column_and_the_seed_but_no_sql(self):
        browser.show(self.browser, self.awkward, DESK)
        pdf = self.browser.execute_cdp_cmd("Page.printToPDF", {"paperWidth": 8.27, "paperHeight": 11.69})
        text = subprocess.run(["pdftotext", "-", "-"], input=base64.b64decode(pdf["data"]), capture_output=True, check=True).stdout.decode()
        for wanted in [f"3,000,{n:03}" for n in range(30)] + ["seed", "at or below"]:
            self.assertIn(wanted, text)
        self.assertNotIn("SELECT", text)


if __name__ == "__main__":
    unittest.main()

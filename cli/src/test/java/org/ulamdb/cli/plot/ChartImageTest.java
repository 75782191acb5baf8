package org.ulamdb.cli.plot;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.io.StringReader;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartImageTest {
  private static Panel panel(String text, Scale scale, double... values) {
    return new Panel(
        text,
        "",
        new Panel.Axis("", scale),
        new Panel.Axis("", scale),
        List.of(new Trace(Trace.Style.LINE, Palette.BLUE, text, values, values)));
  }

  private static List<String> labels(Scale scale, double from, double to) {
    return scale.ticks(from, to, 4).stream().map(Scale.Tick::label).toList();
  }

  @Test
  void ticksAreRoundInTheirOwnTerms() {
    assertThat(labels(LinearScale.NUMBERS, -1e5, 1.9e6)).containsExactly("0", "500k", "1M", "1.5M");
    assertThat(labels(LinearScale.SHARES, 0.1, 0.3))
        .containsExactly("10%", "15%", "20%", "25%", "30%");
    assertThat(labels(LogScale.ODDS, -3.5, -1.5)).containsExactly("1 in 1,000", "1 in 100");
    double start = (double) LocalDate.of(2023, 11, 20).toEpochDay();
    Scale days = new TimeScale(ChronoUnit.DAYS);
    assertThat(labels(days, start, start + 1)).containsExactly("20 Nov 2023", "21 Nov 2023");
    assertThat(labels(days, start, start + 300))
        .containsExactly("Jan 2024", "Mar 2024", "May 2024", "Jul 2024", "Sep 2024");
    assertThat(labels(days, start, start + 1200)).containsExactly("2024", "2025", "2026", "2027");
    assertThat(labels(new TimeScale(ChronoUnit.SECONDS), -7200, 7200))
        .contains("31 Dec 23:00", "1 Jan 01:00");
  }

  @Test
  void textIsWrappedWholeAndStaysText() throws Exception {
    String title =
        "</text><script>alert('x')</script> & 損失😀 "
            + "W".repeat(70)
            + " and some more words".repeat(5);
    Panel panel = panel(title, LinearScale.NUMBERS, 0, 1);
    assertThat(new PanelLayout(panel, 350).labels)
        .allMatch(
            label -> label.x() + (1 - label.anchor()) * label.face().width(label.text()) <= 350);
    NodeList lines =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(
                new InputSource(
                    new StringReader(
                        new ChartImage(
                                List.of(panel, panel("\0\uffff", LinearScale.NUMBERS, 0)), 1, 350)
                            .svg())))
            .getElementsByTagName("text");
    String shown =
        IntStream.range(0, lines.getLength())
            .mapToObj(i -> lines.item(i).getTextContent())
            .collect(joining());
    assertThat(shown.replace(" ", "")).startsWith(title.replace(" ", ""));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anyRangeGetsDistinctTicks() {
    double[][] ranges = {
      {0, 0},
      {7, 7},
      {1e15, 1e15 + 1},
      {1, 1 + 1e-9},
      {1e-300, 2e-300},
      {-1.7e308, 1.7e308},
      {1e-60, 1}
    };
    for (double[] range : ranges) {
      for (Scale scale :
          range[0] > 0
              ? List.of(LinearScale.NUMBERS, LogScale.NUMBERS)
              : List.of(LinearScale.NUMBERS)) {
        Panel panel = panel("", scale, range);
        assertThat(
                new PanelLayout(panel, 760)
                    .labels.stream()
                        .filter(label -> label.anchor() == 0.5)
                        .map(PanelLayout.Label::text))
            .as(Arrays.toString(range))
            .isNotEmpty()
            .doesNotHaveDuplicates();
        assertThat(new ChartImage(List.of(panel), 1, 760).svg()).doesNotContain("NaN", "Infinity");
      }
    }
  }

  @Test
  void aLongSeriesKeepsItsSpikeButNotItsSize() {
    List<Point2D> line = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      line.add(new Point2D.Double(i / 1000.0, i == 54_321 ? 99 : i % 2));
    }
    assertThat(Polylines.simplified(line)).hasSizeLessThan(400).contains(line.get(54_321));
  }
}

package org.ulamdb.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ulamdb.cli.plot.ChartImage;
import org.ulamdb.cli.plot.Panel;

/** What the template is filled with. It escapes all but {@code prose} and the charts' markup. */
record ReportPage(String title, List<Section> sections, List<Fact> facts, String date) {
  private static final int WIDE = 760;
  private static final int NARROW = 350;

  /** The prose and statements up to a result, or up to the next heading. */
  record Section(List<Passage> passages, List<Result> result, String sql) {}

  record Passage(String prose, List<String> warnings) {}

  record Result(List<String> warnings, List<Chart> charts, ReportTable table, String caption) {}

  /** An SVG for a desk or paper, and one whose text a phone can show at full size. */
  record Chart(String wide, String narrow) {}

  record Fact(String name, String value) {}

  static ReportPage of(ReportLog report, String version, LocalDate today) {
    Map<String, Set<String>> inputs = new LinkedHashMap<>();
    report.entries().stream()
        .flatMap(entry -> entry.result().stream())
        .forEach(
            result ->
                result
                    .inputs()
                    .forEach(
                        (name, value) ->
                            inputs
                                .computeIfAbsent(name, unused -> new LinkedHashSet<>())
                                .add(value)));
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("program", version));
    if (!report.sources().isEmpty()) {
      facts.add(new Fact("files", String.join(", ", report.sources())));
    }
    inputs.forEach(
        (name, values) ->
            facts.add(
                new Fact(
                    name.equals("iterations") ? "worlds, unless a query says" : name,
                    values.size() == 1 ? values.iterator().next() : "as noted under each result")));
    Set<String> varying = Maps.filterValues(inputs, values -> values.size() > 1).keySet();

    Optional<String> title = Optional.empty();
    List<Section> sections = new ArrayList<>();
    List<Passage> passages = new ArrayList<>();
    List<String> sql = new ArrayList<>();
    for (ReportLog.Entry entry : report.entries()) {
      Prose prose = new Prose(entry.passage().comments());
      if (sections.isEmpty() && passages.isEmpty()) {
        title = prose.takeTitle();
      } else if (prose.startsWithHeading() && !sql.isEmpty()) {
        sections.add(section(passages, List.of(), sql));
      }
      passages.add(
          new Passage(prose.html(), entry.result().isEmpty() ? entry.warnings() : List.of()));
      if (!entry.passage().sql().isEmpty()) {
        sql.add(entry.passage().sql());
      }
      entry
          .result()
          .ifPresent(
              result ->
                  sections.add(
                      section(passages, List.of(result(result, entry.warnings(), varying)), sql)));
    }
    sections.add(section(passages, List.of(), sql));
    return new ReportPage(
        title.orElseGet(
            () -> report.sources().isEmpty() ? "Report" : Iterables.getLast(report.sources())),
        sections,
        facts,
        DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH).format(today));
  }

  /** Empties the lists. */
  private static Section section(List<Passage> passages, List<Result> result, List<String> sql) {
    Section section = new Section(List.copyOf(passages), result, String.join("\n\n", sql));
    passages.clear();
    sql.clear();
    return section;
  }

  private static Result result(ReportedResult result, List<String> warnings, Set<String> varying) {
    Stream<String> inputs =
        result.inputs().entrySet().stream()
            .filter(each -> varying.contains(each.getKey()))
            .map(each -> each.getKey() + " = " + each.getValue());
    return new Result(
        Stream.concat(warnings.stream(), result.caveats().stream()).toList(),
        result.panels().stream()
            .map(panel -> new Chart(svg(panel, WIDE), svg(panel, NARROW)))
            .toList(),
        result.table(),
        Streams.concat(result.table().notes().stream(), result.notes().stream(), inputs)
            .collect(joining(" · ")));
  }

  private static String svg(Panel panel, int width) {
    return new ChartImage(List.of(panel), 1, width).svg();
  }
}

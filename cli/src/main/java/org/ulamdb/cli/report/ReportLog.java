package org.ulamdb.cli.report;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.grammar.Passwords;

/** Gathers the statements of a run that have succeeded, with their comments and results. */
public final class ReportLog {
  /** The settings that change a figure. The others concern only speed or safety. */
  private static final List<String> SETTINGS =
      List.of("seed", "iterations", "confidence", "sampling", "integration");

  private final List<Entry> entries = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();

  record Entry(ScriptPassage passage, List<String> warnings, Optional<ReportedResult> result) {}

  /** Notes a script or a database that the figures rest on. Its folder is left out. */
  public void addSource(String file) {
    String name = new File(file).getName();
    if (!sources.contains(name)) {
      sources.add(name);
    }
  }

  /** Starts on a script, and returns its passages. */
  public Iterator<ScriptPassage> open(String script, @Nullable String file) {
    if (file != null) {
      addSource(file);
    }
    return ScriptPassage.split(script).iterator();
  }

  /** Adds a statement that has no result, or comments that follow the last. */
  public void add(ScriptPassage passage, List<String> warnings) {
    entries.add(new Entry(passage, warnings, Optional.empty()));
  }

  /**
   * Adds a query.
   *
   * @param drawn the same result as {@code rows}, or one in which empty groups count; none if that
   *     has failed
   */
  public void add(
      ScriptPassage passage,
      List<String> warnings,
      CollectedResult rows,
      Optional<CollectedResult> drawn) {
    Map<String, String> inputs = new LinkedHashMap<>();
    Map<String, String> settings = rows.inputs().settings();
    SETTINGS.stream()
        .filter(settings::containsKey)
        .forEach(name -> inputs.put(name, requireNonNull(settings.get(name))));
    rows.inputs()
        .parameters()
        .forEach((name, value) -> inputs.put("$" + name, Passwords.masked(value)));
    entries.add(
        new Entry(passage, warnings, Optional.of(ReportedResult.of(rows, drawn, passage, inputs))));
  }

  List<Entry> entries() {
    return entries;
  }

  List<String> sources() {
    return sources;
  }
}

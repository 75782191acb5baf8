package org.ulamdb.files.typing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.DataFile.Column;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.spi.UlamException;

/** Matches the columns of files with each other, or with those of a table. */
public final class ColumnMatching {
  private ColumnMatching() {}

  /** The columns of all the files, matched by name. */
  public static List<FileColumn> union(List<DataFile> files, FileOptions options) {
    List<FileColumn> columns = new ArrayList<>();
    Map<String, FileColumn> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (DataFile file : files) {
      List<String> names = names(file);
      for (int i = 0; i < names.size(); i++) {
        FileColumn column = byName.get(names.get(i));
        if (column == null) {
          column = new FileColumn(names.get(i), new LinkedHashMap<>());
          byName.put(column.name(), column);
          columns.add(column);
        }
        column.positions().put(file, i);
      }
    }
    if (options.format() != FileFormat.JSON && !options.isOn(FileOption.UNION_BY_NAME)) {
      columns.forEach(column -> requireEverywhere(column, files, options));
    }
    return renamed(columns, options.texts(FileOption.NAMES));
  }

  private static List<FileColumn> renamed(List<FileColumn> columns, List<String> leadingNames) {
    if (leadingNames.isEmpty()) {
      return columns;
    }
    requireNoMore(FileOption.NAMES, leadingNames.size(), columns.size());
    List<String> names =
        CellText.names(
            Stream.concat(
                    leadingNames.stream(),
                    columns.stream().skip(leadingNames.size()).map(FileColumn::name))
                .toList());
    return IntStream.range(0, columns.size())
        .mapToObj(i -> new FileColumn(names.get(i), columns.get(i).positions()))
        .toList();
  }

  static void requireNoMore(FileOption option, int given, int columns) {
    if (given > columns) {
      throw UlamException.invalidStatement(
          "The option %s lists %s columns, but the file has %s."
              .formatted(option.label(), given, columns));
    }
  }

  private static void requireEverywhere(
      FileColumn column, List<DataFile> files, FileOptions options) {
    for (DataFile file : files) {
      if (!column.positions().containsKey(file)) {
        throw UlamException.invalidData(
            "The file %s has no column %s, but %s has. To fill it with NULL, use %s."
                .formatted(
                    file.name(),
                    column.name(),
                    column.positions().keySet().iterator().next().name(),
                    options.advice(FileOption.UNION_BY_NAME, true)));
      }
    }
  }

  /** A column for each target. */
  public static List<FileColumn> matching(
      List<ColumnSchema> targets, List<DataFile> files, FileOptions options) {
    List<FileColumn> columns =
        targets.stream().map(each -> new FileColumn(each.name(), new LinkedHashMap<>())).toList();
    for (DataFile file : files) {
      List<Integer> positions = positions(targets, file, options);
      for (int i = 0; i < targets.size(); i++) {
        columns.get(i).positions().put(file, positions.get(i));
      }
    }
    return columns;
  }

  /** By name if the file names every target, else by position if no name speaks against that. */
  private static List<Integer> positions(
      List<ColumnSchema> targets, DataFile file, FileOptions options) {
    List<String> names = names(file);
    List<Integer> byName =
        targets.stream()
            .map(each -> file.hasNames() ? CellText.indexOf(each.name(), names) : -1)
            .toList();
    if (byName.stream().filter(i -> i >= 0).distinct().count() == targets.size()) {
      return byName;
    }
    List<Integer> inOrder = IntStream.range(0, targets.size()).boxed().toList();
    if (options.format() != FileFormat.JSON
        && names.size() == targets.size()
        && inOrder.stream().allMatch(i -> byName.get(i) < 0 || byName.get(i).equals(i))) {
      return inOrder;
    }
    throw UlamException.invalidData(
        "The file %s has %s, which do not match %s. %s"
            .formatted(
                file.name(),
                file.hasNames()
                    ? "the columns " + String.join(", ", names)
                    : "rows of " + names.size() + " values",
                targets.stream().map(ColumnSchema::name).collect(joining(", ")),
                options.has(FileOption.COLUMNS)
                    ? "To give only some of them a type, use the option types."
                    : "List the columns to load after the table's name, or use INSERT with a query."));
  }

  private static List<String> names(DataFile file) {
    return file.columns().stream().map(Column::name).toList();
  }
}

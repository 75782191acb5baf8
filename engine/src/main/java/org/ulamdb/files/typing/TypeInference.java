package org.ulamdb.files.typing;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.typing.Spelling.Convention;

/**
 * Type inference: decides the type and the conversion of each column of some files, in as few
 * passes over them as it can.
 */
public final class TypeInference {
  private final List<DataFile> files;
  private final FileOptions options;
  private final FileContext work;

  public TypeInference(List<DataFile> files, FileOptions options, FileContext work) {
    this.files = files;
    this.options = options;
    this.work = work;
  }

  /** Reads the columns as the targets' types or, with no targets, as what they hold. */
  public List<ColumnConversion> read(List<FileColumn> columns, List<ColumnSchema> targets) {
    Map<Integer, DataType> declared =
        DeclaredTypes.of(columns.stream().map(FileColumn::name).toList(), options);
    Map<Integer, TextColumn> texts = new LinkedHashMap<>();
    Map<Integer, ColumnConversion> readings = new TreeMap<>();
    for (int i = 0; i < columns.size(); i++) {
      FileColumn column = columns.get(i);
      DataType target = targets.isEmpty() ? declared.get(i) : targets.get(i).type();
      if (TypedColumn.canRead(column, target)) {
        readings.put(i, new TypedColumn(column, options).read(target));
      } else {
        texts.put(i, new TextColumn(column, target, options, work));
      }
    }
    boolean unproven = true;
    while (unproven) {
      unproven = runTrial(texts.values());
    }
    Set<Convention> evidence = texts.values().stream().map(TextColumn::evidence).collect(toSet());
    texts.forEach((position, text) -> readings.put(position, text.decide(evidence)));
    return List.copyOf(readings.values());
  }

  /**
   * Tests the unproven spellings of all columns in one pass over each file, and says if there were
   * any.
   */
  private boolean runTrial(Collection<TextColumn> columns) {
    Map<TextColumn, List<List<String>>> answers = new LinkedHashMap<>();
    for (TextColumn column : columns) {
      if (column.beginTrial()) {
        answers.put(column, new ArrayList<>());
      }
    }
    for (DataFile file : files) {
      List<List<String>> questions =
          answers.keySet().stream().map(column -> column.questions(file)).toList();
      List<String> all = file.summarize(questions.stream().flatMap(List::stream).toList());
      int start = 0;
      int index = 0;
      for (List<List<String>> ofColumn : answers.values()) {
        int end = start + questions.get(index++).size();
        ofColumn.add(all.subList(start, end));
        start = end;
      }
    }
    answers.forEach(TextColumn::endTrial);
    return !answers.isEmpty();
  }
}

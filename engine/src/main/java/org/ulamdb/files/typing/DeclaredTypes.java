package org.ulamdb.files.typing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;

/** Finds the columns to which the options give a type. */
final class DeclaredTypes {
  private final List<String> names;
  private final Map<Integer, DataType> types = new HashMap<>();

  private DeclaredTypes(List<String> names) {
    this.names = names;
  }

  /** The types by the columns' positions. */
  static Map<Integer, DataType> of(List<String> names, FileOptions options) {
    DeclaredTypes declared = new DeclaredTypes(names);
    if (options.isOn(FileOption.ALL_VARCHAR)) {
      IntStream.range(0, names.size()).forEach(i -> declared.types.put(i, DataType.VARCHAR));
    }
    for (String list : options.texts(FileOption.TEXT_COLUMNS)) {
      for (String name : names.contains(list) ? List.of(list) : List.of(list.split(","))) {
        declared.add(FileOption.TEXT_COLUMNS, name.strip(), DataType.VARCHAR);
      }
    }
    options
        .namedTypes(FileOption.TYPES)
        .forEach(column -> declared.add(FileOption.TYPES, column.name(), column.type()));
    List<DataType> leading = options.leadingTypes();
    ColumnMatching.requireNoMore(FileOption.TYPES, leading.size(), names.size());
    IntStream.range(0, leading.size()).forEach(i -> declared.types.put(i, leading.get(i)));
    return declared.types;
  }

  private void add(FileOption option, String name, DataType type) {
    int position = CellText.indexOf(name, names);
    if (position < 0) {
      throw UlamException.invalidStatement(
          "The option %s names %s, which is no column of the file.%s"
              .formatted(option.label(), name, NearMiss.hint(name, names)));
    }
    types.put(position, type);
  }
}

package org.ulamdb.files.access;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.FileOption.Use;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/** The options that a statement gives for a file, checked. */
public final class FileOptions {
  /** DuckDB's options that ask for what is always done: types are found from all rows. */
  private static final Set<Map.Entry<String, String>> REDUNDANT =
      Set.of(Map.entry("auto_detect", "true"), Map.entry("sample_size", "-1"));

  private final FileFormat format;
  private final Use use;
  private final Map<FileOption, Object> values = new EnumMap<>(FileOption.class);

  public FileOptions(FileFormat format, Use use, Map<String, Object> written) {
    this.format = format;
    this.use = use;
    written.forEach(this::add);
  }

  private void add(String name, Object written) {
    if (use != Use.WRITE && REDUNDANT.contains(Map.entry(name, written.toString()))) {
      return;
    }
    List<FileOption> known =
        Arrays.stream(FileOption.values()).filter(each -> each.appliesTo(format, use)).toList();
    FileOption option =
        known.stream()
            .filter(each -> each.isCalled(name))
            .findFirst()
            .orElseThrow(() -> unknown(name, known));
    Optional<?> value = option.value.parse(written);
    if (value.isEmpty()) {
      throw UlamException.invalidStatement(
          "The option %s takes %s, not %s."
              .formatted(name, option.value.description, literal(written)));
    }
    if (values.put(option, value.get()) != null) {
      throw UlamException.invalidStatement("The option " + option.label() + " is given twice.");
    }
  }

  private UlamException unknown(String name, List<FileOption> known) {
    List<String> labels = new ArrayList<>(known.stream().map(FileOption::label).toList());
    if (use != Use.QUERY) {
      labels.add("format");
    }
    List<String> words = new ArrayList<>(labels);
    known.forEach(each -> words.addAll(each.synonyms()));
    String subject =
        switch (use) {
          case QUERY -> format.reader();
          case LOAD -> "COPY FROM a " + format + " file";
          case WRITE -> "COPY TO a " + format + " file";
        };
    return UlamException.invalidStatement(
        "There is no option %s for %s.%s The options are %s."
            .formatted(name, subject, NearMiss.hint(name, words), String.join(", ", labels)));
  }

  public FileFormat format() {
    return format;
  }

  public boolean has(FileOption option) {
    return values.containsKey(option);
  }

  public Optional<Boolean> flag(FileOption option) {
    return Optional.ofNullable((Boolean) values.get(option));
  }

  public boolean isOn(FileOption option) {
    return flag(option).orElse(false);
  }

  public int count(FileOption option) {
    return (Integer) values.getOrDefault(option, 0);
  }

  public Optional<String> text(FileOption option) {
    return Optional.ofNullable((String) values.get(option));
  }

  public List<String> texts(FileOption option) {
    return ((List<?>) values.getOrDefault(option, List.of()))
        .stream().map(Object::toString).toList();
  }

  /** The types that an option gives by name. */
  public List<ColumnSchema> namedTypes(FileOption option) {
    return values.get(option) instanceof Map<?, ?> types
        ? types.entrySet().stream()
            .map(each -> new ColumnSchema((String) each.getKey(), (DataType) each.getValue()))
            .toList()
        : List.of();
  }

  /** The types that are given for the first columns, in their order. */
  public List<DataType> leadingTypes() {
    return values.get(FileOption.TYPES) instanceof List<?> types
        ? types.stream().map(DataType.class::cast).toList()
        : List.of();
  }

  @Nullable Charset encoding() {
    return (Charset) values.get(FileOption.ENCODING);
  }

  /** An option as the user would write it in this kind of statement, for a message. */
  public String advice(FileOption option, Object value) {
    return use == Use.QUERY
        ? "%s(..., %s => %s)".formatted(format.reader(), option.label(), literal(value))
        : "COPY ... (%s %s)".formatted(option, literal(value));
  }

  private static String literal(Object value) {
    return value instanceof String text ? StoreSql.text(text) : value.toString();
  }
}

package org.ulamdb.files;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.AtomicFileWriter.Writing;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.RemoteFileSystem;
import org.ulamdb.files.xlsx.WorkbookWriter;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.DatabaseFile;
import org.ulamdb.store.StoreSql;

/** COPY TO: writes a query's rows to a file, which appears whole or not at all. */
final class FileOutput {
  /** How text starts that a spreadsheet would run. Java and the store read this pattern alike. */
  private static final Pattern FORMULA = Pattern.compile("^[-=+@\\t\\r]");

  private final String name;
  private final FileOptions options;
  private final FileContext work;

  FileOutput(String name, FileOptions options, FileContext work) {
    this.name = name;
    this.options = options;
    this.work = work;
  }

  long write(List<ColumnSchema> fields, Supplier<String> query) {
    Path path = FilePaths.local(name);
    if (Files.isDirectory(path)) {
      throw new UlamException(
          UlamException.Kind.RESOURCE, "The path " + name + " is a folder. Name a file in it.");
    }
    Writing<Long> writing = writing(path, fields, query);
    try {
      boolean isStream =
          (Files.exists(path) && !Files.isRegularFile(path))
              || path.startsWith("/dev/stdout")
              || path.startsWith("/dev/fd");
      return isStream ? send(path, writing) : AtomicFileWriter.replace(path, writing);
    } catch (IOException e) {
      throw FilePaths.failure("write", name, e);
    }
  }

  long upload(RemoteFileSystem remote, List<ColumnSchema> fields, Supplier<String> query) {
    try {
      Path draft = work.temporaryFile();
      long count = writing(draft, fields, query).into(draft);
      remote.write(draft, name);
      return count;
    } catch (IOException e) {
      throw FilePaths.failure("write", name, e);
    }
  }

  /** Takes the file that is to be replaced. */
  private Writing<Long> writing(Path path, List<ColumnSchema> fields, Supplier<String> query) {
    if (FileFormat.isForeign(name)) {
      throw UlamException.unsupported(
          "A file such as "
              + name
              + " cannot be written. Use .csv, .tsv, .json, .jsonl, .parquet or .xlsx.");
    }
    if (FileFormat.of(name) == FileFormat.XLSX && options.format() != FileFormat.XLSX) {
      throw UlamException.invalidStatement(
          "A spreadsheet would take "
              + name
              + " for a workbook. Leave out FORMAT, or use another ending.");
    }

    if (options.format() != FileFormat.XLSX) {
      return draft -> copy("SELECT " + selectList(fields) + " FROM (" + query.get() + ")", draft);
    }
    WorkbookWriter writer = new WorkbookWriter(fields, options);
    return draft -> {
      writer.requireNoOtherSheetsAt(path, name);
      return writer.write(work.connection(), query.get(), draft);
    };
  }

  private long send(Path stream, Writing<Long> writing) throws IOException {
    DatabaseFile.requireNotAt(stream);
    Path draft = work.temporaryFile();
    long count = writing.into(draft);
    try (OutputStream out = Files.newOutputStream(stream, APPEND)) {
      Files.copy(draft, out);
    }
    return count;
  }

  private long copy(String rows, Path draft) {
    return work.connection()
        .update(
            "COPY (%s) TO %s (%s)"
                .formatted(rows, StoreSql.text(draft.toString()), String.join(", ", settings())));
  }

  private String selectList(List<ColumnSchema> fields) {
    boolean escapes =
        options.format() == FileFormat.CSV && options.flag(FileOption.ESCAPE_FORMULAS).orElse(true);
    List<String> items = new ArrayList<>();
    for (ColumnSchema field : fields) {
      String value = StoreSql.column(items.size());
      String heading = field.name();
      if (escapes && field.type().equals(DataType.VARCHAR)) {
        value =
            "CASE WHEN regexp_matches(%s, %s) THEN '''' || %1$s ELSE %1$s END"
                .formatted(value, StoreSql.text(FORMULA.pattern()));
      }
      if (options.format() == FileFormat.JSON) {
        value = json(value, field.type());
      }
      if (escapes && FORMULA.matcher(heading).find()) {
        heading = "'" + heading;
      }
      items.add(value + " AS " + StoreSql.name(heading));
    }
    return String.join(", ", items);
  }

  /** JSON has no number for NaN or infinity, so they are written as strings. */
  private static String json(String value, DataType type) {
    return switch (type.kind()) {
      case DOUBLE ->
          ("CASE WHEN isnan(%s) THEN to_json('NaN') WHEN isinf(%1$s)"
                  + " THEN to_json(IF(%1$s > 0, 'Infinity', '-Infinity')) ELSE to_json(%1$s) END")
              .formatted(value);
      case ARRAY -> "list_transform(%s, lambda x: %s)".formatted(value, json("x", DataType.DOUBLE));
      default -> value;
    };
  }

  private List<String> settings() {
    List<String> settings =
        new ArrayList<>(List.of("FORMAT " + options.format(), "USE_TMP_FILE false"));
    for (FileOption option :
        List.of(FileOption.DATEFORMAT, FileOption.TIMESTAMPFORMAT, FileOption.COMPRESSION)) {
      options.text(option).ifPresent(text -> settings.add(option + " " + StoreSql.text(text)));
    }
    if (options.format() == FileFormat.CSV) {
      options
          .texts(FileOption.NULLSTR)
          .forEach(text -> settings.add("NULLSTR " + StoreSql.text(text)));
      String usual = FileFormat.hasTabs(name) ? "\t" : ",";
      settings.add("DELIMITER " + StoreSql.text(options.text(FileOption.DELIM).orElse(usual)));
      settings.add("HEADER " + options.flag(FileOption.HEADER).orElse(true));
    } else if (options.format() == FileFormat.JSON) {
      settings.add("ARRAY " + options.flag(FileOption.ARRAY).orElse(!FileFormat.hasLines(name)));
    }
    if (options.format() != FileFormat.PARQUET && FileFormat.isCompressed(name)) {
      settings.add("COMPRESSION gzip");
    }
    return settings;
  }
}

package org.ulamdb.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.FileLocator.Located;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.ExternalAccess;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.files.access.FileMirror;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOption.Use;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.FileRequest;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.access.ReadRequest;
import org.ulamdb.files.csv.CsvFile;
import org.ulamdb.files.database.DuckDbRequest;
import org.ulamdb.files.database.DuckDbTable;
import org.ulamdb.files.database.JdbcRequest;
import org.ulamdb.files.database.JdbcTable;
import org.ulamdb.files.json.JsonFile;
import org.ulamdb.files.parquet.ParquetFile;
import org.ulamdb.files.typing.ColumnConversion;
import org.ulamdb.files.typing.ColumnMatching;
import org.ulamdb.files.typing.FileColumn;
import org.ulamdb.files.typing.TypeInference;
import org.ulamdb.files.xlsx.WorkbookFile;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * Reads and writes the data files of one statement. Options come by lower-case name and boxed
 * value.
 *
 * <p>A {@link DataFile} finds the rows and cells of each file, {@link ColumnMatching} matches the
 * files' columns, and {@link TypeInference} finds how their text spells numbers and dates. The
 * result is SQL that leaves the store nothing to guess.
 */
public final class DataFiles implements AutoCloseable {
  private static final String FILE_NAME = "filename";

  private final FileContext work;
  private final FileLocator locator;
  private final ExternalAccess access;

  /** A statement that is compiled twice asks another database once. */
  private final Map<ReadRequest, FileSource> fetched = new HashMap<>();

  public DataFiles(StoreConnection connection, Consumer<String> warn, ExternalAccess access) {
    this.access = access;
    work = new FileContext(connection, warn);
    locator = new FileLocator(access, work);
  }

  /**
   * Finds the columns of what a query reads.
   *
   * @param isStored whether the request comes from a stored definition
   */
  public FileSource open(ReadRequest request, boolean isStored) {
    access.require();
    if (request instanceof JdbcRequest query) {
      boolean trusted = !isStored || access.trustsStoredDefinitions();
      return fetched.computeIfAbsent(query, key -> JdbcTable.read(query, trusted, work));
    }
    if (request instanceof DuckDbRequest table) {
      return fetched.computeIfAbsent(table, key -> DuckDbTable.read(table, work));
    }
    return open((FileRequest) request);
  }

  private FileSource open(FileRequest files) {
    FileOptions options = new FileOptions(files.format(), Use.QUERY, files.options());
    if (options.has(FileOption.COLUMNS)
        && Stream.of(
                FileOption.TYPES, FileOption.NAMES, FileOption.TEXT_COLUMNS, FileOption.ALL_VARCHAR)
            .anyMatch(options::has)) {
      throw UlamException.invalidStatement(
          "The option columns gives all the names and types. Leave out the other options that do.");
    }
    return open(files.paths(), options, options.namedTypes(FileOption.COLUMNS));
  }

  /**
   * Opens a file for loading into some columns. Text is read as their types, so that 007 stays 007
   * in a VARCHAR and a DECIMAL keeps every digit.
   */
  public FileSource openAs(
      List<ColumnSchema> targets, String path, FileFormat format, Map<String, Object> options) {
    access.require();
    return open(List.of(path), new FileOptions(format, Use.LOAD, options), targets);
  }

  private FileSource open(List<String> paths, FileOptions options, List<ColumnSchema> targets) {
    List<Located> located = locator.locate(paths);
    boolean isPattern = located.size() > 1 || !located.get(0).name().equals(paths.get(0));
    List<DataFile> files = located.stream().map(each -> open(each, options, targets)).toList();
    List<FileColumn> columns =
        targets.isEmpty()
            ? ColumnMatching.union(files, options)
            : ColumnMatching.matching(targets, files, options);
    List<String> names = new ArrayList<>(columns.stream().map(FileColumn::name).toList());
    List<ColumnConversion> readings =
        new ArrayList<>(new TypeInference(files, options, work).read(columns, targets));
    if (options.isOn(FileOption.FILENAME)) {
      if (names.stream().anyMatch(FILE_NAME::equalsIgnoreCase)) {
        throw UlamException.invalidStatement(
            "The option filename adds a column of that name, but the file has one already.");
      }
      names.add(FILE_NAME);
      readings.add(new ColumnConversion(DataType.VARCHAR, file -> StoreSql.text(file.name())));
    }
    List<ColumnSchema> fields = new ArrayList<>();
    for (ColumnConversion reading : readings) {
      fields.add(new ColumnSchema(names.get(fields.size()), reading.type()));
    }
    return new FileSource(
        String.join(", ", paths),
        isPattern,
        fields,
        files.stream().map(file -> part(file, readings)).toList());
  }

  private DataFile open(Located located, FileOptions options, List<ColumnSchema> targets) {
    FileMirror mirror = located.mirror();
    if (mirror != null && options.format() != FileFormat.PARQUET) {
      mirror.fetchAll();
    }
    InputFile file =
        mirror == null
            ? new InputFile(located.name(), work)
            : new InputFile(located.name(), mirror.path(), work);
    try {
      return switch (options.format()) {
        case CSV -> new CsvFile(file, options, targets, work);
        case JSON -> new JsonFile(file, options, targets, work);
        case XLSX -> new WorkbookFile(file, options, targets, work);
        case PARQUET -> new ParquetFile(file, mirror, work);
      };
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static FileSource.Part part(DataFile file, List<ColumnConversion> readings) {
    return new FileSource.Part(
        file.name(),
        file.rows(),
        readings.stream().map(each -> each.value().apply(file)).toList(),
        file.mirror());
  }

  /**
   * Writes a query's rows to a file, and returns their number.
   *
   * @param query may run a long simulation, so it is called only once the options and the folder
   *     are found good
   */
  public long write(
      String path,
      FileFormat format,
      Map<String, Object> options,
      List<ColumnSchema> fields,
      Supplier<String> query) {
    access.require();
    FileOutput output = new FileOutput(path, new FileOptions(format, Use.WRITE, options), work);
    return locator
        .fileSystemOf(path)
        .map(remote -> output.upload(remote, fields, query))
        .orElseGet(() -> output.write(fields, query));
  }

  /** Removes the temporary copies, once nothing reads from the opened files any more. */
  @Override
  public void close() {
    work.close();
  }
}

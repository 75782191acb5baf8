package org.ulamdb.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.FileOption.Use;

/**
 * Reads and writes the data files of one statement. Options come by lower-case name and boxed
 * value.
 *
 * <p>A {@link DataFile} finds the rows and cells of each file, {@link FileColumns} matches the
 * files' columns, and {@link FileTyping} finds how their text spells numbers and dates. The result
 * is SQL that leaves the store nothing to guess.
 */
public final class DataFiles implements AutoCloseable {
  private static final String FILE_NAME = "filename";

  private final FileWork work;
  private final Runnable checkAllowed;

  /**
   * Takes a check that throws if files are not to be used. It runs before any path is looked at.
   */
  public DataFiles(
      StoreConnection connection,
      Consumer<String> warn,
      Runnable checkCancelled,
      Runnable checkAllowed) {
    this.checkAllowed = checkAllowed;
    work = new FileWork(connection, warn, checkCancelled);
  }

  /** Finds the columns of a file, or of the files that match a pattern. */
  public FileSource open(String path, FileFormat format, Map<String, Object> options) {
    return open(path, new FileOptions(format, Use.QUERY, options), List.of());
  }

  /**
   * Opens a file for loading into some columns. Text is read as their types, so that 007 stays 007
   * in a VARCHAR and a DECIMAL keeps every digit.
   */
  public FileSource openAs(
      List<Field> targets, String path, FileFormat format, Map<String, Object> options) {
    return open(path, new FileOptions(format, Use.LOAD, options), targets);
  }

  private FileSource open(String path, FileOptions options, List<Field> targets) {
    checkAllowed.run();
    boolean isPattern = FilePaths.isPattern(path);
    List<DataFile> files =
        (isPattern ? FilePaths.matches(path, work) : List.of(path))
            .stream().map(name -> open(new InputFile(name, work), options, targets)).toList();
    List<FileColumn> columns =
        targets.isEmpty()
            ? FileColumns.union(files, options)
            : FileColumns.matching(targets, files, options.format());
    List<String> names = new ArrayList<>(columns.stream().map(FileColumn::name).toList());
    List<ColumnReading> readings =
        new ArrayList<>(new FileTyping(files, options, work).read(columns, targets));
    if (options.isOn(FileOption.FILENAME)) {
      if (names.stream().anyMatch(FILE_NAME::equalsIgnoreCase)) {
        throw UlamException.invalidStatement(
            "The option filename adds a column of that name, but the file has one already.");
      }
      names.add(FILE_NAME);
      readings.add(new ColumnReading(Type.VARCHAR, file -> Quote.text(file.name())));
    }
    List<Field> fields = new ArrayList<>();
    for (ColumnReading reading : readings) {
      fields.add(new Field(names.get(fields.size()), reading.type()));
    }
    return new FileSource(
        path, isPattern, fields, files.stream().map(file -> part(file, readings)).toList());
  }

  private DataFile open(InputFile file, FileOptions options, List<Field> targets) {
    try {
      return switch (options.format()) {
        case CSV -> new CsvFile(file, options, targets, work);
        case JSON -> new JsonFile(file, options, targets, work);
        case PARQUET -> new ParquetFile(file, work);
      };
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static FileSource.Part part(DataFile file, List<ColumnReading> readings) {
    return new FileSource.Part(
        file.name(), file.rows(), readings.stream().map(each -> each.value().apply(file)).toList());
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
      List<Field> fields,
      Supplier<String> query) {
    checkAllowed.run();
    return new FileOutput(path, new FileOptions(format, Use.WRITE, options), work)
        .write(fields, query);
  }

  /** Removes the temporary copies, once nothing reads from the opened files any more. */
  @Override
  public void close() {
    work.close();
  }
}

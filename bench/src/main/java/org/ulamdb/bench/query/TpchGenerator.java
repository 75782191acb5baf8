package org.ulamdb.bench.query;

import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fills a database with TPC-H's tables and those that the MCDB paper adds. */
@Command(name = "generate", description = "Write the database that examples/tpch runs on.")
final class TpchGenerator implements Callable<Integer> {
  /** Comments are cut from a pool of text. The standard pool of 300 MB takes long to make. */
  private static final int TEXT_POOL_BYTES = 1 << 20;

  @Parameters(paramLabel = "DATABASE", description = "The file to write.")
  Path file = Path.of("tpch.ulam");

  @Option(names = "--scale", description = "TPC-H's scale factor.")
  double scale = 1;

  @Override
  public Integer call() throws IOException {
    generate(file, scale);
    return 0;
  }

  static void generate(Path file, double scale) throws IOException {
    System.err.println("Generating scale factor " + scale + " in " + file + ".");
    try (Client client = new Client(Database.open(file))) {
      fill(client, scale);
    }
  }

  static void fill(Client client, double scale) throws IOException {
    client.run(Files.readString(McdbQuery.DIRECTORY.resolve("schema.sql")));
    Distributions words = Distributions.getDefaultDistributions();
    TextPool text = new TextPool(TEXT_POOL_BYTES, words);
    load(client, TpchTable.REGION, new RegionGenerator(words, text));
    load(client, TpchTable.NATION, new NationGenerator(words, text));
    load(client, TpchTable.SUPPLIER, new SupplierGenerator(scale, 1, 1, words, text));
    load(client, TpchTable.CUSTOMER, new CustomerGenerator(scale, 1, 1, words, text));
    load(client, TpchTable.PART, new PartGenerator(scale, 1, 1, words, text));
    load(client, TpchTable.PART_SUPPLIER, new PartSupplierGenerator(scale, 1, 1, text));
    load(client, TpchTable.ORDERS, new OrderGenerator(scale, 1, 1, words, text));
    load(client, TpchTable.LINE_ITEM, new LineItemGenerator(scale, 1, 1, words, text));
    client.run(Files.readString(McdbQuery.DIRECTORY.resolve("extra-tables.sql")));
  }

  private static <E extends TpchEntity> void load(
      Client client, TpchTable<E> table, Iterable<E> rows) throws IOException {
    Path file = Files.createTempFile("tpch", ".csv");
    try {
      try (Writer writer = Files.newBufferedWriter(file)) {
        StringBuilder line = new StringBuilder();
        for (E row : rows) {
          line.setLength(0);
          for (TpchColumn<E> column : table.getColumns()) {
            append(line, column, row).append('|');
          }
          line.setCharAt(line.length() - 1, '\n');
          writer.append(line);
        }
      }
      client.run(
          "COPY %s FROM '%s' (DELIMITER '|', HEADER false)".formatted(table.getTableName(), file));
    } finally {
      Files.delete(file);
    }
  }

  private static <E extends TpchEntity> StringBuilder append(
      StringBuilder line, TpchColumn<E> column, E row) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> line.append(column.getIdentifier(row));
      case INTEGER -> line.append(column.getInteger(row));
      case DOUBLE -> line.append(BigDecimal.valueOf(Math.round(column.getDouble(row) * 100), 2));
      case DATE -> line.append(LocalDate.ofEpochDay(column.getDate(row)));
      case VARCHAR -> line.append(column.getString(row));
    };
  }
}

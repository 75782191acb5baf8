package org.ulamdb.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.grammar.UlamParser.CopyFromContext;
import org.ulamdb.grammar.UlamParser.CopyOptionsContext;
import org.ulamdb.grammar.UlamParser.CopyToContext;
import org.ulamdb.grammar.UlamParser.OptionContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoredTable;

/** Runs COPY, to a file and from one. */
final class CopyStatements {
  private final StatementScope work;

  CopyStatements(StatementScope work) {
    this.work = work;
  }

  long to(CopyToContext copy) {
    RelNode query =
        copy.query() != null
            ? work.compiler().query(copy.query())
            : work.compiler().relation(copy.name);
    if (copy.identifierList() != null) {
      List<String> names = Rels.names(query);
      query =
          Rels.select(
              query,
              copy.identifierList().identifier().stream()
                  .map(each -> ParseTrees.column(each, names))
                  .toList());
    }
    Target target = target(copy.path, copy.copyOptions());
    RelNode plan = work.planResult(query);
    return work.files.write(
        target.path(),
        target.format(),
        target.options(),
        Rels.fields(plan),
        () -> work.executor.toSql(plan));
  }

  long from(CopyFromContext copy) {
    StoredTable table = work.table(copy.name);
    Target source = target(copy.path, copy.copyOptions());
    List<ColumnSchema> targets = DmlStatements.targets(table, copy.identifierList());
    RelNode rows =
        Positions.at(
            copy.path,
            () ->
                work.compiler()
                    .file(
                        work.files.openAs(
                            targets, source.path(), source.format(), source.options())));
    return new DmlStatements(work).insert(table, targets, rows, copy);
  }

  private record Target(String path, FileFormat format, Map<String, Object> options) {}

  private static Target target(Token file, @Nullable CopyOptionsContext written) {
    String path = ParseTrees.string(file);
    FileFormat format = FileFormat.of(path);
    Map<String, Object> options = new LinkedHashMap<>();
    for (OptionContext option : written == null ? List.<OptionContext>of() : written.option()) {
      String name = ParseTrees.name(option.label()).toLowerCase(Locale.ROOT);
      Object value = ParseTrees.value(option.optionValue());
      if (name.equals("format")) {
        format =
            FileFormat.readBy("read_" + value)
                .orElseThrow(
                    () ->
                        Positions.invalid(option, "The FORMAT can be csv, parquet, json or xlsx."));
      } else if (options.put(name, value) != null) {
        throw Positions.invalid(option, "The option " + name + " is given twice.");
      }
    }
    return new Target(path, format, options);
  }
}

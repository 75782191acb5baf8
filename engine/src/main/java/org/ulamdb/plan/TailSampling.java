package org.ulamdb.plan;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.Type;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.GibbsLooper;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.Quote;
import org.ulamdb.tail.Resources;
import org.ulamdb.tail.TailQuery;
import org.ulamdb.tail.TailReport;
import org.ulamdb.tail.Tails;

/** Computes a {@link GibbsLooper}. The query's ordinary parts run once, whatever the method. */
final class TailSampling {
  private TailSampling() {}

  /** Returns the store's query for the estimate. */
  static String compute(Run run, GibbsLooper looper) {
    try {
      return sample(run, looper);
    } catch (DrawFailure failure) {
      throw FailedRows.describe(failure, looper.query(), run::operators, run.execution);
    } catch (UlamException e) {
      throw e.kind() == UlamException.Kind.CANCELLED ? e : e.at(looper.request().where());
    }
  }

  private static String sample(Run run, GibbsLooper looper) {
    GibbsLooper.Request request = looper.request();
    Executor.Options options = run.options;
    Function<StoreQuery, RowBuffer> ordinary = run.storeQueries();
    TailQuery query =
        new TailQuery(
            new OperatorBuilder(options.seed(), ordinary).build(looper.query()),
            run.compactLineage(looper.query(), ordinary),
            request.groups(),
            request.shown(),
            request.measure(),
            request.domain());
    long start = System.nanoTime();
    Resources resources =
        new Resources(
            options.threads(), run.freeBytes() / 2, options.checkCancelled(), run::setProgress);
    TailReport report =
        new Tails(
                query,
                request.options(),
                options.confidence(),
                options.seed(),
                run.execution,
                resources)
            .run();
    run.note(looper, report.how() + Explain.since(start));

    boolean frequencies = request.form() instanceof OutputForm.FrequencyTable;
    OutputForm form = frequencies ? new OutputForm.EachWorld() : request.form();
    List<Type> types = TailReport.fields(form, request.shown()).stream().map(Field::type).toList();
    String table = run.table(types, rows -> report.write(form, rows, options.warnings()));
    if (!frequencies) {
      return "SELECT * FROM " + table;
    }
    List<String> row = Rels.range(1, types.size()).stream().map(Quote::column).toList();
    String share = "count(DISTINCT " + Quote.column(0) + ") / " + request.options().worlds();
    return "SELECT %s FROM %s GROUP BY %s"
        .formatted(
            Quote.selectList(Rels.concat(row, List.of(share))), table, String.join(", ", row));
  }
}

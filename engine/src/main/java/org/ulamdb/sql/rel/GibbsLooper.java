package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.Wording;
import org.ulamdb.spi.UlamException;
import org.ulamdb.tail.Domain;
import org.ulamdb.tail.TailOptions;
import org.ulamdb.tail.TailReport;

/** MCDB-R's operator: a random query's result in an output form, given that it is in a tail. */
public final class GibbsLooper extends Estimation {
  private final RelNode query;
  private final Request request;

  /**
   * What is asked of the query, whose columns are as {@link TailQuery} describes them.
   *
   * @param where the DOMAIN clause, for errors
   */
  public record Request(
      Layout groups,
      Layout shown,
      String measure,
      Domain domain,
      OutputForm form,
      TailOptions options,
      UlamException.Position where) {}

  public GibbsLooper(RelNode query, Request request) {
    super(query.getCluster(), TailReport.fields(request.form(), request.shown()));
    this.query = query;
    this.request = request;
  }

  public RelNode query() {
    return query;
  }

  public Request request() {
    return request;
  }

  @Override
  public List<RelNode> queries() {
    return List.of(query);
  }

  @Override
  public int labels() {
    return request.form().labels(request.shown());
  }

  @Override
  public String details() {
    Domain domain = request.domain();
    String bound =
        domain.bound() instanceof Domain.Quantile quantile
            ? "QUANTILE("
                + Wording.precisely(domain.upper() ? 1 - quantile.share() : quantile.share())
                + ")"
            : Wording.precisely(((Domain.Threshold) domain.bound()).value());
    return "%s over %s with %s %s %s"
        .formatted(
            request.form().keyword(),
            Wording.count(request.options().worlds(), "world"),
            request.measure(),
            domain.comparison(),
            bound);
  }
}

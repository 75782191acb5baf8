package org.ulamdb.method.tail;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.QuantilesForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.DomainContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.sql.build.DistributionClause;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.convert.EmptyGroupRewriter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Reads a DOMAIN and its options, and puts a GibbsLooper on its query. */
public final class DomainClause {
  static final List<String> OPTIONS =
      List.of("METHOD", "ERROR", "BUDGET", "LEVELS", "POPULATION", "SWEEPS");

  private static final int MAX_WORLDS = 10_000_000;
  private static final int MAX_LEVELS = 1000;
  private static final int MAX_SWEEPS = 1000;
  private static final int LEAST_POPULATION = 10;

  /** The sampler looks no farther than 1e-60, and needs some room below the quantile. */
  private static final double LEAST_SHARE = 1e-50;

  private final QueryCompiler compiler;
  private final DistributionContext clause;
  private final OptionList options;

  private DomainClause(DistributionClause read) {
    compiler = read.compiler();
    clause = read.written();
    options = read.options();
  }

  public static GibbsLooper build(DistributionClause read) {
    return new DomainClause(read)
        .build(read.query(), read.all(), read.view(), read.worlds(), read.iterations());
  }

  /** Takes, last, the number of tail worlds if a precision is asked for in its place. */
  private GibbsLooper build(
      RelNode query,
      ColumnLayout all,
      DistributionClause.View view,
      WorldCount worlds,
      int iterations) {
    DomainContext written = clause.domain();
    int column = ParseTrees.column(written.identifier(), Rels.names(query));
    if (!all.measures().contains(column)) {
      throw Positions.invalid(
          written.identifier(),
          "DOMAIN needs a random number that is not a GROUP BY column, such as a SUM over a random table.");
    }
    List<Integer> kept = Rels.concat(view.columns(), all.keys());
    String measure = Rels.names(query).get(column);
    List<ColumnSchema> fields =
        Rels.concat(
            kept.stream().map(all.fields()::get).toList(),
            List.of(new ColumnSchema(measure, DataType.DOUBLE)));
    RelNode rows = EmptyGroupRewriter.withEmptyGroups(query, all);
    RelNode extended =
        Rels.project(
            rows,
            Rels.concat(
                Rels.columns(rows, kept),
                List.of(Rex.cast(Rels.column(rows, column), DataType.DOUBLE))),
            fields.stream().map(ColumnSchema::name).toList());
    ColumnLayout groups =
        new ColumnLayout(fields, Rels.range(view.columns().size(), kept.size()), List.of());
    return new GibbsLooper(
        extended,
        new GibbsLooper.Request(
            groups,
            view.layout(),
            measure,
            domain(written),
            view.form(),
            options(worlds, iterations, view.form()),
            view.form() instanceof JointForm ? 0 : compiler.scenarios().fields().size(),
            Positions.of(written.getStart())));
  }

  private TailDomain domain(DomainContext written) {
    String comparison = written.comparison().getText();
    if (!List.of(">=", ">", "<=", "<").contains(comparison)) {
      throw Positions.invalid(written.comparison(), "A DOMAIN is a tail, so write >= or <=.");
    }
    boolean upper = comparison.startsWith(">");
    boolean strict = comparison.length() == 1;
    if (written.level == null) {
      return new TailDomain(
          upper, strict, new TailDomain.Threshold(number(written.threshold).doubleValue()));
    }
    BigDecimal level = number(written.level);
    if (level.signum() <= 0 || level.compareTo(BigDecimal.ONE) >= 0) {
      throw Positions.invalid(
          written.level, "The level of a QUANTILE must be above 0 and below 1, such as 0.999.");
    }
    double share = (upper ? BigDecimal.ONE.subtract(level) : level).doubleValue();
    if (share < LEAST_SHARE) {
      throw Positions.invalid(
          written.level, "A tail cannot be rarer than 1e-50. Choose a nearer level.");
    }
    return new TailDomain(upper, strict, new TailDomain.Quantile(share));
  }

  private BigDecimal number(ParserRuleContext expression) {
    boolean plain = ParseTrees.find(expression, QueryContext.class).isEmpty();
    if (plain
        && compiler.expression(expression, List.of()) instanceof RexLiteral literal
        && Rex.value(literal) instanceof Number number
        && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString());
    }
    throw Positions.invalid(
        expression, "DOMAIN needs a constant number here, or QUANTILE(p) with a constant p.");
  }

  private TailOptions options(WorldCount worlds, int iterations, OutputForm form) {
    int count = worlds instanceof WorldCount.Fixed fixed ? fixed.worlds() : iterations;
    if (count > MAX_WORLDS) {
      throw Positions.invalid(
          clause, "A DOMAIN gives at most 10,000,000 tail worlds. Ask for fewer.");
    }
    TailOptions.Method method =
        options.choice("METHOD", TailOptions.Method.class).orElse(TailOptions.Method.AUTO);
    for (String name : List.of("LEVELS", "POPULATION", "SWEEPS")) {
      if (method == TailOptions.Method.REJECTION && options.has(name)) {
        throw options.invalid(
            name, name + " is an option of METHOD = 'gibbs'. Remove it, or change the method.");
      }
    }
    return new TailOptions(
        method,
        count,
        options.share("ERROR"),
        worlds instanceof WorldCount.ToPrecision precision
            ? Optional.of(precision)
            : Optional.empty(),
        form instanceof QuantilesForm wanted ? wanted.levels() : List.of(),
        options.whole("BUDGET", 1, Long.MAX_VALUE),
        options.whole("LEVELS", 1, MAX_LEVELS).map(Long::intValue),
        options.whole("POPULATION", LEAST_POPULATION, MAX_WORLDS).map(Long::intValue),
        options.whole("SWEEPS", 1, MAX_SWEEPS).map(Long::intValue));
  }
}

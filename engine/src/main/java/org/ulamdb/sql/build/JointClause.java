package org.ulamdb.sql.build;

import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.grammar.UlamParser.CompareContext;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.SensitivityContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.Positions;

/**
 * A WITH RESULTDISTRIBUTION clause whose form is a {@link JointForm}. Such a form may need another
 * query to be run than the one that was written.
 *
 * @param keys those of the calls in the text that holds the clause
 * @param companions plans a query that the clause holds
 */
record JointClause(
    QueryCompiler compiler,
    CallKeys keys,
    DistributionContext written,
    OptionList options,
    RelNode query,
    Function<QueryContext, RelNode> companions) {
  /** The query to run, and what is to be shown of it. */
  record Described(RelNode query, DistributionClause.View view) {
    static Described of(RelNode query, ColumnLayout layout, JointForm form) {
      return new Described(
          query, new DistributionClause.View(Rels.range(0, Rels.width(query)), layout, form));
    }
  }

  /** Gives nothing if the clause has another kind of form. */
  Optional<Described> read() {
    if (written.outputForm() instanceof CompareContext compare) {
      return Optional.of(
          Positions.at(compare.getStart(), new CompareBuilder(this, compare)::build));
    }
    for (String name : CompareBuilder.OPTIONS) {
      if (options.has(name)) {
        throw options.invalid(
            name,
            "The option %s goes with COMPARE. Add that, or remove the option.".formatted(name));
      }
    }
    return written.outputForm() instanceof SensitivityContext sensitivity
        ? Optional.of(
            Positions.at(sensitivity.getStart(), new SensitivityBuilder(this, sensitivity)::build))
        : Optional.empty();
  }

  /** The keys and measures of a query, which must have a measure and no other random column. */
  static ColumnLayout layoutOf(RelNode query, String form) {
    ColumnLayout layout = DistributionClause.layoutOf(query);
    OutputForms.requireOnlyKeysAndMeasures(layout, form);
    layout.requireMeasure(form);
    return layout;
  }
}

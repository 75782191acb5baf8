package org.ulamdb.session;

import java.util.function.Function;
import org.apache.calcite.rel.RelNode;

/**
 * A query, an UPDATE or a DELETE that has been planned.
 *
 * @param logical its logical plan, which shows what it reads
 * @param run runs it in a statement's scope
 */
record StatementPlan(RelNode logical, Function<StatementScope, StatementResult> run) {}

package org.ulamdb.lineage.event;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.RandomVariable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;

/** Recognises the terms whose distribution has no atoms, so that a tie has no probability. */
public final class Continuity {
  private Continuity() {}

  /** Whether a term is known to take no single value with any probability. */
  public static boolean isContinuous(Term term) {
    if (term instanceof Drawn cell) {
      RandomVariable variable = cell.variable();
      return variable.isJointlyNormal()
          ? variable
              .mix(cell.row())
              .filter(mix -> Arrays.stream(mix.weights()).anyMatch(weight -> weight != 0))
              .isPresent()
          : NormalBasisReduction.centred(variable)
              .distribution()
              .filter(law -> !law.isDiscrete() && law.minimum() < law.maximum())
              .isPresent();
    }
    if (!(term instanceof ComputedTerm computed) || !term.type().equals(DataType.DOUBLE)) {
      return false;
    }
    List<Term> operands = computed.operands();
    boolean square = computed.is(OperatorKind.MULTIPLY) && operands.get(0).equals(operands.get(1));
    boolean independent =
        square
            || operands.stream().mapToInt(operand -> operand.variables().length).sum()
                == term.variables().length;
    return independent
        && switch (computed.kind()) {
          case ADD, SUBTRACT, TOTAL ->
              operands.stream().anyMatch(operand -> !operand.mayBeNull() && isContinuous(operand));
          case MULTIPLY, DIVIDE, POWER, EXP, LN, SQRT, ABS ->
              operands.stream()
                  .allMatch(
                      operand ->
                          operand instanceof Constant known
                              ? NumericTerms.of(known) != 0
                                  && !(computed.is(OperatorKind.POWER)
                                      && NumericTerms.of(known) == 1)
                              : isContinuous(operand));
          default -> false;
        };
  }
}

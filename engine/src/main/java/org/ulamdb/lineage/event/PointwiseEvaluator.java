package org.ulamdb.lineage.event;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;

/** Evaluates terms of one variable at given values of it, with the executor's kernels. */
public final class PointwiseEvaluator {
  private final List<Term> factors;
  private final RandomEvent event;
  private final Map<Term, ColumnVector> known = new HashMap<>();
  private ColumnVector values = new ColumnVector(DataType.NULL);
  private int count;

  public PointwiseEvaluator(List<Term> factors, RandomEvent event) {
    this.factors = factors;
    this.event = event;
  }

  public LogScaledNumber[] at(DataType type, double[] numbers) {
    ColumnVector vector = new ColumnVector(type).reset(numbers.length);
    for (int i = 0; i < numbers.length; i++) {
      if (type.isInteger()) {
        vector.longs()[i] = (long) numbers[i];
      } else {
        vector.doubles()[i] = numbers[i];
      }
    }
    return at(vector, numbers.length);
  }

  /** The product of the factors where the event holds, and zero elsewhere. Guards are ignored. */
  public LogScaledNumber[] at(ColumnVector newValues, int newCount) {
    load(newValues, newCount);
    int[] positions = IntStream.range(0, count).filter(i -> holds(event, i)).toArray();
    LogScaledNumber[] products = new LogScaledNumber[count];
    Arrays.fill(products, LogScaledNumber.ZERO);
    ColumnVector inside = new ColumnVector(newValues.type());
    inside.gather(newValues, positions, positions.length);
    load(inside, positions.length);
    for (int i = 0; i < count; i++) {
      LogScaledNumber product = LogScaledNumber.ONE;
      for (Term factor : factors) {
        product = product.times(number(evaluate(factor), i));
      }
      products[positions[i]] = product;
    }
    return products;
  }

  private void load(ColumnVector newValues, int newCount) {
    known.clear();
    values = newValues;
    count = newCount;
  }

  private boolean holds(RandomEvent part, int position) {
    if (part instanceof RandomEvent.Within atom) {
      ColumnVector subject = evaluate(atom.subject());
      return subject.isNull(position)
          ? atom.region().hasNull()
          : atom.region().contains(number(subject, position));
    }
    CompoundEvent junction = (CompoundEvent) part;
    for (RandomEvent each : junction.parts) {
      if (holds(each, position) == junction.any) {
        return junction.any;
      }
    }
    return !junction.any;
  }

  private static double number(ColumnVector vector, int position) {
    return switch (vector.type().storage()) {
      case DOUBLE -> vector.getDouble(position);
      case LONG -> (double) vector.getLong(position);
      case OBJECT ->
          vector.getObject(position) instanceof Number number ? number.doubleValue() : Double.NaN;
    };
  }

  private ColumnVector evaluate(Term term) {
    if (!(term instanceof ComputedTerm computed)) {
      return term instanceof Constant constant ? constant.toVector() : values;
    }
    ColumnVector result = known.get(term);
    if (result == null) {
      result = new ColumnVector(term.type());
      ColumnVector[] operands = new ColumnVector[computed.operands().size()];
      Arrays.setAll(operands, i -> evaluate(computed.operand(i)));
      computed.operation().newKernel().apply(operands, count, result);
      known.put(term, result);
    }
    return result;
  }
}

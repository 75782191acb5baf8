package org.ulamdb.expect;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.lineage.Computed;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;

/** Evaluates terms of one variable at given values of it, with the executor's kernels. */
final class Pointwise {
  private final List<Term> factors;
  private final Event event;
  private final Map<Term, Vector> known = new HashMap<>();
  private Vector values = new Vector(Type.NULL);
  private int count;

  Pointwise(List<Term> factors, Event event) {
    this.factors = factors;
    this.event = event;
  }

  Amount[] at(Type type, double[] numbers) {
    Vector vector = new Vector(type).reset(numbers.length);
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
  Amount[] at(Vector newValues, int newCount) {
    load(newValues, newCount);
    int[] positions = IntStream.range(0, count).filter(i -> holds(event, i)).toArray();
    Amount[] products = new Amount[count];
    Arrays.fill(products, Amount.ZERO);
    Vector inside = new Vector(newValues.type());
    inside.gather(newValues, positions, positions.length);
    load(inside, positions.length);
    for (int i = 0; i < count; i++) {
      Amount product = Amount.ONE;
      for (Term factor : factors) {
        product = product.times(number(evaluate(factor), i));
      }
      products[positions[i]] = product;
    }
    return products;
  }

  private void load(Vector newValues, int newCount) {
    known.clear();
    values = newValues;
    count = newCount;
  }

  private boolean holds(Event part, int position) {
    if (part instanceof Event.Within atom) {
      Vector subject = evaluate(atom.subject());
      return subject.isNull(position)
          ? atom.region().hasNull()
          : atom.region().contains(number(subject, position));
    }
    Junction junction = (Junction) part;
    for (Event each : junction.parts) {
      if (holds(each, position) == junction.any) {
        return junction.any;
      }
    }
    return !junction.any;
  }

  private static double number(Vector vector, int position) {
    return switch (vector.type().storage()) {
      case DOUBLE -> vector.getDouble(position);
      case LONG -> (double) vector.getLong(position);
      case OBJECT ->
          vector.getObject(position) instanceof Number number ? number.doubleValue() : Double.NaN;
    };
  }

  private Vector evaluate(Term term) {
    if (!(term instanceof Computed computed)) {
      return term instanceof Constant constant ? constant.toVector() : values;
    }
    Vector result = known.get(term);
    if (result == null) {
      result = new Vector(term.type());
      Vector[] operands = new Vector[computed.operands().size()];
      Arrays.setAll(operands, i -> evaluate(computed.operand(i)));
      computed.operation().newKernel().apply(operands, count, result);
      known.put(term, result);
    }
    return result;
  }
}

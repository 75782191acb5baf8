package org.ulamdb.exec.expression;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.vg.VgCall;

/**
 * Compiles expressions to a {@link VectorProgram}, and eliminates common subexpressions by value
 * numbering. Instructions run in the order in which they are added, so no error changes its place.
 *
 * <p>An operand of CASE, COALESCE, AND or OR that only some worlds reach becomes a program of its
 * own, which a {@link LazyBranch} runs. That may use what the enclosing program has already
 * computed, but nothing moves out of it.
 */
public final class ExpressionCompiler {
  private final VectorProgram.Builder program = new VectorProgram.Builder();
  private final ValueNumbers numbers;
  private final Map<Integer, Integer> registerOfValue = new HashMap<>();
  private final BitSet invariant = new BitSet();
  private final @Nullable Conditional parent;
  private boolean canFail;
  private int draws;

  public ExpressionCompiler() {
    this(new ValueNumbers(), null);
  }

  private ExpressionCompiler(ValueNumbers numbers, @Nullable Conditional parent) {
    this.numbers = numbers;
    this.parent = parent;
  }

  /** Computes an expression, which later ones can then refer to as a column after the inputs. */
  public void define(int column, ScalarExpression value) {
    registerOfValue.put(numbers.ofColumn(column), compile(value));
  }

  /** Adds an instruction that has no value, and is there to throw. */
  public void check(List<ScalarExpression> operands, Consumer<Bundle> check) {
    int[] registers = compile(operands);
    InstructionEvaluator evaluator = (instruction, values, machine) -> check.accept(values);
    int number = program.addEvaluator(registers.length, () -> evaluator);
    program.add(new Instruction(program.addRegister(DataType.NULL), number, registers, false));
  }

  /**
   * Draws a call of one row, and defines its outputs as the columns from one on.
   *
   * @param operands the scalar arguments, a constant to fold the key into, and what the tables need
   * @param tables makes one thread's table arguments
   */
  public void draw(
      int firstColumn,
      VgCall call,
      long key,
      List<ScalarExpression> operands,
      Supplier<TableArgumentGroups> tables) {
    int[] registers = compile(operands);
    int evaluator =
        program.addEvaluator(registers.length, () -> DrawEvaluator.ofOneSite(call, tables.get()));
    DrawInstruction.Site site = new DrawInstruction.Site(draws++, call, key, call.scalars().size());
    DrawInstruction draw =
        new DrawInstruction(program.addRegister(DataType.NULL), evaluator, registers, site);
    for (int i = 0; i < call.outputs().size(); i++) {
      int cell = program.addRegister(call.outputs().get(i).type());
      draw.addCell(0, i, cell);
      registerOfValue.put(numbers.ofColumn(firstColumn + i), cell);
    }
    program.add(draw);
  }

  /** Ends the program with the expressions that are its results. */
  public VectorProgram finish(List<ScalarExpression> results) {
    return program.build(compile(results));
  }

  private int[] compile(List<ScalarExpression> expressions) {
    int[] registers = new int[expressions.size()];
    for (int i = 0; i < registers.length; i++) {
      registers[i] = compile(expressions.get(i));
    }
    return registers;
  }

  private int compile(ScalarExpression expression) {
    int value = numbers.of(expression);
    Integer register = registerOfValue.get(value);
    if (register == null) {
      register = compileNew(expression, value);
      registerOfValue.put(value, register);
    }
    return register;
  }

  private int compileNew(ScalarExpression expression, int value) {
    DataType type = expression.type();
    if (expression instanceof ScalarExpression.Constant constant) {
      int register = program.addLiteral(ColumnVector.constant(type, constant.boxedValue()));
      invariant.set(register);
      return register;
    }
    if (parent != null && (expression instanceof ScalarExpression.Column || isComputed(value))) {
      return program.addInput(parent.operand(expression), type);
    }
    if (expression instanceof ScalarExpression.Column column) {
      return program.addInput(column.index(), type);
    }
    if (expression instanceof ScalarExpression.Call call) {
      ScalarCall function = call.function();
      if (call.arguments().size() == 1
          && call.arguments().get(0) instanceof ScalarExpression.Case choice
          && choice.type().isDecimal()) {
        return compile(distribute(function, choice));
      }
      canFail |= function.canFail();
      int register =
          add(type, compile(call.arguments()), () -> new CallEvaluator(function.kernel().get()));
      program.ofKernels.set(register, !invariant.get(register));
      return register;
    }
    if (expression instanceof ScalarExpression.And || expression instanceof ScalarExpression.Or) {
      return logic(expression.children(), expression instanceof ScalarExpression.Or);
    }
    // All worlds reach the first part, so what follows may share it.
    compile(expression.children().get(0));
    Conditional conditional = new Conditional();
    if (expression instanceof ScalarExpression.Case choice) {
      List<VectorProgram> conditions = conditional.branches(choice.conditions());
      List<VectorProgram> results = conditional.branches(choice.results());
      VectorProgram otherwise = conditional.branch(choice.otherwise());
      boolean blends =
          Stream.of(conditions, results, List.of(otherwise))
              .flatMap(List::stream)
              .allMatch(part -> CaseEvaluator.isCheap(part, conditional.branchCanFail));
      return conditional.finish(
          type, () -> new CaseEvaluator(type, conditions, results, otherwise, blends));
    }
    List<VectorProgram> operands = conditional.branches(expression.children());
    return conditional.finish(type, () -> new CoalesceEvaluator(type, operands));
  }

  /** Moves a function into the results of a CASE, so that a decimal constant is converted once. */
  private static ScalarExpression distribute(ScalarCall function, ScalarExpression.Case choice) {
    UnaryOperator<ScalarExpression> call =
        value -> new ScalarExpression.Call(function, List.of(value));
    return new ScalarExpression.Case(
        choice.conditions(),
        choice.results().stream().map(call).toList(),
        call.apply(choice.otherwise()));
  }

  /** Whether this program or one around it already has a value. */
  private boolean isComputed(int value) {
    return registerOfValue.containsKey(value)
        || (parent != null && parent.owner().isComputed(value));
  }

  /** Builds a balanced tree, so that a long IN list does not overflow the stack. */
  private int logic(List<ScalarExpression> operands, boolean isOr) {
    if (operands.size() < 2) {
      return compile(
          operands.isEmpty()
              ? new ScalarExpression.Constant(DataType.BOOLEAN, !isOr)
              : operands.get(0));
    }
    int half = operands.size() / 2;
    Function<List<ScalarExpression>, ScalarExpression> join =
        isOr ? ScalarExpression.Or::new : ScalarExpression.And::new;
    Conditional conditional = new Conditional();
    conditional.operand(join.apply(operands.subList(0, half)));
    VectorProgram right = conditional.branch(join.apply(operands.subList(half, operands.size())));
    boolean rightCanFail = conditional.branchCanFail;
    return conditional.finish(
        DataType.BOOLEAN, () -> new AndOrEvaluator(right, rightCanFail, isOr));
  }

  private int add(DataType type, int[] operands, Supplier<InstructionEvaluator> evaluator) {
    int register = program.addRegister(type);
    invariant.set(register, Arrays.stream(operands).allMatch(invariant::get));
    int number = program.addEvaluator(operands.length, evaluator);
    program.add(new Instruction(register, number, operands, invariant.get(register)));
    return register;
  }

  /** An instruction with branches. Its operands are the values that they take from outside. */
  private final class Conditional {
    private final Map<Integer, Integer> positionOfRegister = new LinkedHashMap<>();
    private boolean branchCanFail;

    ExpressionCompiler owner() {
      return ExpressionCompiler.this;
    }

    /** Makes a value an operand, and returns its position. */
    int operand(ScalarExpression value) {
      return positionOfRegister.computeIfAbsent(
          compile(value), absent -> positionOfRegister.size());
    }

    VectorProgram branch(ScalarExpression value) {
      ExpressionCompiler nested = new ExpressionCompiler(numbers, this);
      VectorProgram branch = nested.finish(List.of(value));
      branchCanFail |= nested.canFail;
      return branch;
    }

    List<VectorProgram> branches(List<ScalarExpression> values) {
      return values.stream().map(this::branch).toList();
    }

    int finish(DataType type, Supplier<InstructionEvaluator> evaluator) {
      canFail |= branchCanFail;
      return add(type, Ints.toArray(positionOfRegister.keySet()), evaluator);
    }
  }

  /** Numbers expressions, so that those that are built alike have the same number. */
  private static final class ValueNumbers {
    private final IdentityHashMap<ScalarExpression, Integer> seen = new IdentityHashMap<>();
    private final Map<Object, Integer> byShape = new HashMap<>();

    int ofColumn(int column) {
      return ofShape(column);
    }

    int of(ScalarExpression expression) {
      if (expression instanceof ScalarExpression.Column column) {
        return ofColumn(column.index());
      }
      if (expression instanceof ScalarExpression.Constant) {
        return ofShape(expression);
      }
      Integer number = seen.get(expression);
      if (number == null) {
        List<Object> shape = new ArrayList<>();
        shape.add(
            expression instanceof ScalarExpression.Call call
                ? call.function()
                : expression.getClass());
        for (ScalarExpression child : expression.children()) {
          shape.add(of(child));
        }
        number = ofShape(shape);
        seen.put(expression, number);
      }
      return number;
    }

    private int ofShape(Object shape) {
      return byShape.computeIfAbsent(shape, absent -> byShape.size());
    }
  }
}

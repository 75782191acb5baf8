package org.ulamdb.exec.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;

/**
 * Straight-line code over vectors of worlds, in static single assignment form: each register is an
 * input, a literal, or written by one {@link Instruction}, which comes before all that read it.
 * Expressions on bundles, the steps of processes and lineage all compile to it.
 *
 * <p>Threads share a program, and each runs it on a {@link RegisterMachine} of its own.
 */
public final class VectorProgram {
  /** By register. */
  final List<DataType> types;

  /** By register, and null where that holds no literal. */
  final @Nullable ColumnVector[] literals;

  final Input[] inputs;
  final Instruction[] instructions;
  final List<EvaluatorFactory> evaluators;
  final int[] results;

  /** By register, that whose vector it may share if all instructions run in their order. */
  final int[] homes;

  /** A column of the row that the program is run on, and the register that holds it. */
  record Input(int column, int register) {}

  /** Makes one thread's evaluator for the instructions that have it, all of one arity. */
  record EvaluatorFactory(int arity, Supplier<InstructionEvaluator> supplier) {}

  private VectorProgram(Builder builder, int[] results) {
    types = List.copyOf(builder.types);
    literals = builder.literals.toArray(new ColumnVector[0]);
    inputs = builder.inputs.toArray(Input[]::new);
    instructions = builder.instructions.toArray(Instruction[]::new);
    evaluators = List.copyOf(builder.evaluators);
    this.results = results;
    homes = TemporaryRegisters.homes(types, builder.instructions, builder.ofKernels, results);
  }

  /** The program whose results are some expressions. */
  public static VectorProgram of(List<ScalarExpression> expressions) {
    return new ExpressionCompiler().finish(expressions);
  }

  /** Whether it only applies {@link CheapKernel}s. */
  boolean isCheap() {
    return evaluators.stream()
        .allMatch(each -> each.supplier().get() instanceof CallEvaluator call && call.isCheap());
  }

  public List<DataType> resultTypes() {
    return Arrays.stream(results).mapToObj(types::get).toList();
  }

  /** The input column that a result merely passes on, if it does. */
  public OptionalInt columnOf(int result) {
    return Arrays.stream(inputs)
        .filter(input -> input.register() == results[result])
        .mapToInt(Input::column)
        .findFirst();
  }

  /** Assembles a program. Registers and evaluators are numbered from 0 as they are added. */
  public static final class Builder {
    private final List<DataType> types = new ArrayList<>();
    private final List<@Nullable ColumnVector> literals = new ArrayList<>();
    private final List<Input> inputs = new ArrayList<>();
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<EvaluatorFactory> evaluators = new ArrayList<>();

    final BitSet ofKernels = new BitSet();

    public int addRegister(DataType type) {
      types.add(type);
      literals.add(null);
      return types.size() - 1;
    }

    public int addLiteral(ColumnVector value) {
      int register = addRegister(value.type());
      literals.set(register, value);
      return register;
    }

    int addInput(int column, DataType type) {
      int register = addRegister(type);
      inputs.add(new Input(column, register));
      return register;
    }

    public int addEvaluator(int arity, Supplier<InstructionEvaluator> supplier) {
      evaluators.add(new EvaluatorFactory(arity, supplier));
      return evaluators.size() - 1;
    }

    public void add(Instruction instruction) {
      instructions.add(instruction);
    }

    /** Takes the registers that hold the results. */
    public VectorProgram build(int[] results) {
      return new VectorProgram(this, results);
    }
  }
}

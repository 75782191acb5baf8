package org.ulamdb.exec.expression;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;

/**
 * Linear-scan allocation of vectors to a program's temporaries: the registers that only kernels
 * write and read. Using a few vectors again and again keeps them in the processor's first cache.
 */
final class TemporaryRegisters {
  private TemporaryRegisters() {}

  /**
   * For each register, the one whose vector it uses.
   *
   * @param ofKernels the registers that a kernel writes anew for each row
   */
  static int[] homes(
      List<DataType> types, List<Instruction> instructions, BitSet ofKernels, int[] results) {
    BitSet temporary = (BitSet) ofKernels.clone();
    Arrays.stream(results).forEach(temporary::clear);
    int[] readers = new int[types.size()];
    for (Instruction instruction : instructions) {
      for (int operand : instruction.operands) {
        readers[operand]++;
        // Another instruction may pass its operand on as its own value.
        temporary.set(operand, temporary.get(operand) && ofKernels.get(instruction.register));
      }
    }
    int[] homes = IntStream.range(0, types.size()).toArray();
    Map<DataType, Deque<Integer>> free = new HashMap<>();
    for (Instruction instruction : instructions) {
      Deque<Integer> alike = free.get(types.get(instruction.register));
      if (temporary.get(instruction.register) && alike != null && !alike.isEmpty()) {
        homes[instruction.register] = alike.pop();
      }
      for (int operand : instruction.operands) {
        if (--readers[operand] == 0 && temporary.get(operand)) {
          free.computeIfAbsent(types.get(operand), type -> new ArrayDeque<>()).push(homes[operand]);
        }
      }
    }
    return homes;
  }
}

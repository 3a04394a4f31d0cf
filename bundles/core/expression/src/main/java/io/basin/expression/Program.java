package io.basin.expression;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Nodes in evaluation order, each with a register for its result. A register is used again once its result is no
 * longer needed, so that a long formula takes little memory. No node shares one with its operands.
 */
final class Program {
    private final Node[] nodes;
    private final int[] outputs;
    private final int[] registerOf;
    private final int registers;

    Program(List<Node> nodes, int[] outputs) {
        this.nodes = nodes.toArray(Node[]::new);
        this.outputs = outputs.clone();
        registerOf = new int[nodes.size()];
        int[] lastUse = lastUses(this.nodes, outputs);
        Deque<Integer> free = new ArrayDeque<>();
        int count = 0;
        for (int i = 0; i < registerOf.length; i++) {
            registerOf[i] = free.isEmpty() ? count++ : free.pop();
            for (int operand : this.nodes[i].operands()) {
                if (lastUse[operand] == i) {
                    free.push(registerOf[operand]);
                    lastUse[operand] = -1;
                }
            }
        }
        registers = count;
    }

    private static int[] lastUses(Node[] nodes, int[] outputs) {
        int[] lastUse = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            for (int operand : nodes[i].operands()) {
                lastUse[operand] = i;
            }
        }
        for (int output : outputs) {
            lastUse[output] = nodes.length;
        }
        return lastUse;
    }

    int size() {
        return nodes.length;
    }

    Node node(int index) {
        return nodes[index];
    }

    /** Returns the number of outputs. */
    int dimension() {
        return outputs.length;
    }

    int output(int component) {
        return outputs[component];
    }

    int registers() {
        return registers;
    }

    int register(int index) {
        return registerOf[index];
    }
}

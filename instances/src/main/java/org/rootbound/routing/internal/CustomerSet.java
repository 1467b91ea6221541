package org.rootbound.routing.internal;

import java.util.BitSet;

/** A set of customers that keeps its capacity inequality up to date as members come and go. */
final class CustomerSet {
    private final SupportGraph support;
    private final BitSet members = new BitSet();
    private final BitSet touched = new BitSet();
    private final double[] links;
    private int size;
    private long demand;
    private double inner;

    CustomerSet(SupportGraph support) {
        this.support = support;
        links = new double[support.customers() + 1];
    }

    /** Adds a customer that is absent, or removes one that is present. */
    void flip(int customer) {
        int sign = sign(customer);
        members.flip(customer);
        touched.set(customer);
        size += sign;
        demand += sign * support.demand(customer);
        inner += sign * links[customer];
        int[] neighbours = support.neighbours(customer);
        double[] flows = support.flows(customer);
        for (int k = 0; k < neighbours.length; k++) {
            links[neighbours[k]] += sign * flows[k];
            touched.set(neighbours[k]);
        }
    }

    void flip(int[] customers) {
        for (int customer : customers) {
            flip(customer);
        }
    }

    boolean contains(int customer) {
        return members.get(customer);
    }

    /** The first customer from this one on that is or was a member or a member's neighbour, or -1. */
    int nextNear(int customer) {
        return touched.nextSetBit(customer);
    }

    /** The flow between a customer and the members. */
    double link(int customer) {
        return links[customer];
    }

    long vehicles() {
        return support.vehicles(demand);
    }

    double violation() {
        return size == 0 ? Double.NEGATIVE_INFINITY : inner - size + vehicles();
    }

    double violationAfterFlip(int customer) {
        int sign = sign(customer);
        if (size + sign == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return inner
                + sign * links[customer]
                - (size + sign)
                + support.vehicles(demand + sign * support.demand(customer));
    }

    BitSet copy() {
        return (BitSet) members.clone();
    }

    private int sign(int customer) {
        return members.get(customer) ? -1 : 1;
    }
}

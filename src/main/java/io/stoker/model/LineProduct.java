package io.stoker.model;

/** How one line makes one product: output per week, cost per unit, per idle week, and to set up for it. */
public record LineProduct(String product, double rate, double unitCost, double idleCost, double changeoverCost) {}

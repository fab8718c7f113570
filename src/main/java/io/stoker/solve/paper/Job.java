package io.stoker.solve.paper;

/** A shortage that falls due in one week, with its imputed value per unit. */
record Job(int product, int due, double quantity, double value) {}

package dev.cutfloor.cutting.sections;

/**
 * Lagrangian prices on a remainder's rows. Whatever they are, the cost of a plan is at least {@link #bound} plus the
 * <em>slack</em> of each section, order and rig, so the bound owes nothing to the accuracy of the LP that gave them.
 */
final class Prices {

    final Remainder remainder;

    /** By order: what a piece fetches, and what a section pays for holding the order. */
    final double[] piece;

    final double[] orderCharge;

    /** By rig: what a section pays for each millionth of length and for being one, and what a coil gets for a place. */
    final double[] length;

    final double[] rigCharge;
    final double[] place;

    /** By machine: the price of a millionth of a second. */
    final double[] time;

    private double sum;
    private double magnitude;

    Prices(Remainder remainder) {
        this.remainder = remainder;
        SectionModel model = remainder.model;
        piece = new double[model.orders];
        orderCharge = new double[model.orders];
        length = new double[model.rigs.size()];
        rigCharge = new double[model.rigs.size()];
        place = new double[model.rigs.size()];
        time = new double[model.availableTime.length];
    }

    /** The slack of a section before its orders and its run are counted. */
    double emptySlack(Rig rig) {
        return rig.setupCost
                + rigCharge[rig.index]
                + length[rig.index] * (double) rig.setupLength
                + time[rig.machine] * (double) rig.timePerSection;
    }

    /** What a piece of an order fetches on a rig, after the time that it takes. */
    double net(int order, Rig rig) {
        return piece[order] - time[rig.machine] * (double) rig.timePerPiece;
    }

    /** What an order adds to the priced cost with this many new pieces, of which any beyond its room are not cut. */
    double orderTerm(int order, long pieces) {
        return remainder.model.orderCost(order, remainder.made[order] + Math.min(pieces, remainder.room[order]))
                + piece[order] * (double) pieces;
    }

    double leastOrderTerm(int order) {
        return Math.min(
                orderTerm(order, 0),
                Math.min(orderTerm(order, remainder.need(order)), orderTerm(order, remainder.room[order])));
    }

    /** A value that no plan within the counters beats, provided that no section has a slack below zero. */
    double bound(Counters counters) {
        SectionModel model = remainder.model;
        sum = 0;
        magnitude = 0;
        add(remainder.fixedCost);
        for (int order = 0; order < model.orders; order++) {
            add(leastOrderTerm(order));
            magnitude += (Math.abs(piece[order]) + model.value[order]) * (double) model.most[order];
            addCounter(-orderCharge[order], counters, remainder.orderCounter(order));
        }
        for (int rig = 0; rig < length.length; rig++) {
            add(length[rig] * (double) remainder.looseLength[rig] + place[rig] * (double) remainder.looseCount[rig]);
            addCounter(place[rig] - rigCharge[rig], counters, remainder.rigCounter(rig));
        }
        for (int machine = 0; machine < time.length; machine++) {
            add(-time[machine] * (double) remainder.timeLeft[machine]);
        }
        for (Remainder.Slot slot : remainder.slots) {
            if (!addSlot(slot, counters)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Double.isFinite(sum) ? sum - Incumbent.ROUNDING * magnitude : Double.NEGATIVE_INFINITY;
    }

    private void add(double term) {
        sum += term;
        magnitude += Math.abs(term);
    }

    private void addCounter(double price, Counters counters, int counter) {
        add(price * (double) (price > 0 ? counters.least[counter] : counters.most[counter]));
    }

    /** Puts the slot's coils to their cheapest uses. False if the counters leave no way. */
    private boolean addSlot(Remainder.Slot slot, Counters counters) {
        long left = counters.unbound(slot);
        double[] terms = new double[slot.to() - slot.from()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = useTerm(remainder.uses.get(slot.from() + i));
            addUse(slot.from() + i, terms[i], counters.least[slot.from() + i]);
        }
        for (int round = 0; round < terms.length && left > 0; round++) {
            int cheapest = 0;
            for (int i = 1; i < terms.length; i++) {
                cheapest = terms[i] < terms[cheapest] ? i : cheapest;
            }
            if (terms[cheapest] >= 0 && slot.mayRest()) {
                break;
            }
            int use = slot.from() + cheapest;
            long coils = Math.min(left, counters.most[use] - counters.least[use]);
            addUse(use, terms[cheapest], coils);
            left -= coils;
            terms[cheapest] = Double.POSITIVE_INFINITY;
        }
        return left == 0 || (left > 0 && slot.mayRest());
    }

    private void addUse(int use, double term, long coils) {
        add(term * (double) coils);
        magnitude += remainder.uses.get(use).kept().stock().fullCost * (double) coils;
    }

    private double useTerm(CoilUse use) {
        Rig rig = use.rig();
        return use.cost()
                - length[rig.index] * (double) use.plainLength()
                + Math.min(0, use.rate() - length[rig.index]) * (double) use.pricedLength()
                - place[rig.index] * (double) use.places()
                + time[rig.machine] * (double) rig.timePerCoil;
    }
}

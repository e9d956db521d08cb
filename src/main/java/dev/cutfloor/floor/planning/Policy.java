package dev.cutfloor.floor.planning;

import java.math.BigDecimal;
import java.time.Duration;

/**
 * How the plant wants its days planned.
 *
 * @param manualApproval whether a plan waits for an operator before machines get it
 */
public record Policy(
        String unit,
        BigDecimal minCover,
        BigDecimal maxCover,
        BigDecimal holdingRate,
        Duration timeLimit,
        boolean manualApproval) {}

/** Internal: value checks, exact arithmetic and deadlines for the planners. */
package dev.cutfloor.cutting.support;

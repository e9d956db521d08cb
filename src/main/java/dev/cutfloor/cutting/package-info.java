/** The optimiser: what every kind of cutting problem and plan has in common. It knows no broker, SQL or JSON. */
package dev.cutfloor.cutting;

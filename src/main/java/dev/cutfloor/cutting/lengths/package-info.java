/** Internal: cutting pieces from lengths of stock, which is what bars and jumbos have in common. */
package dev.cutfloor.cutting.lengths;

/** Programmes as pictures and as pages to print, the same for the console and for {@code solve}. */
package dev.cutfloor.files.drawing;

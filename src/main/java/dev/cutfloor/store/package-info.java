/** Internal: the books in SQL that H2 and PostgreSQL both run. Migrations are in {@code db/migration}. */
package dev.cutfloor.store;

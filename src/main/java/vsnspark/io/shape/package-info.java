/**
 * Tells a table's layout, id and samples from its names and cells, where nothing else settles them.
 *
 * <p>Internal.
 */
package vsnspark.io.shape;

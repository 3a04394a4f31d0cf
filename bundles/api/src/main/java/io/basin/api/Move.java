package io.basin.api;

import java.math.BigDecimal;

/**
 * How far one state alone may be moved from rest, as the summary and the report quote it: rounded inwards, to the digits that matter.
 *
 * @param down the move down, which is not above 0
 * @param up the move up
 * @param downToTheWall whether the move down ends only because the box that was searched does
 * @param upToTheWall the same of the move up
 */
public record Move(BigDecimal down, BigDecimal up, boolean downToTheWall, boolean upToTheWall) {}

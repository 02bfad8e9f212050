@NullMarked
package ru.pifos.market.web;

import org.jspecify.annotations.NullMarked;

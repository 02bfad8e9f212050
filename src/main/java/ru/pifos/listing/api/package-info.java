@NullMarked
package ru.pifos.listing.api;

import org.jspecify.annotations.NullMarked;

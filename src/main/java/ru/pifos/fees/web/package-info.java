@NullMarked
package ru.pifos.fees.web;

import org.jspecify.annotations.NullMarked;

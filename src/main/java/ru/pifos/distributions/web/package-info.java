@NullMarked
package ru.pifos.distributions.web;

import org.jspecify.annotations.NullMarked;

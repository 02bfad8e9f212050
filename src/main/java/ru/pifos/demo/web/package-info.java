@NullMarked
package ru.pifos.demo.web;

import org.jspecify.annotations.NullMarked;

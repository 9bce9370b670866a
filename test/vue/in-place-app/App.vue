<!-- Built as it is and, with `vapor` added to each script, for Vapor. It does not import `/vue`. -->
<script setup>
import { reactive, ref } from 'vue';

const order = ref({ name: 'Ann', note: '', rows: [{ text: 'a' }, { text: 'b' }, { text: 'c' }] });
const rules = reactive({ required: false });
const sent = ref('');
</script>

<template>
  <v-form v-model="order" auto-messages @valid-submit.prevent="sent = JSON.stringify($event.detail.values)">
    <label>Name <input name="name" required /></label>
    <v-validate :rules="rules">
      <label>Note <input v-model="order.note" name="note" /></label>
    </v-validate>
    <input v-for="(row, at) in order.rows" :key="row.text" :name="`rows[${at}].text`" />
    <button type="button" @click="order.name = ''">Empty</button>
    <button type="button" @click="rules.required = true">Require</button>
    <button type="button" @click="order.rows.shift()">Shift</button>
    <button>Save</button>
  </v-form>
  <output>{{ sent }}</output>
</template>

<script setup>
import 'v-form-elements/auto';
import { useForm } from 'v-form-elements/vue';
import { onMounted, ref } from 'vue';

const schema = { town: 'required' };
const model = ref({ name: '', town: '', note: '' });
const sent = ref('');
const { form, values } = useForm({ initialValues: { code: '' } });
onMounted(() => (document.body.dataset.hydrated = 'yes'));
</script>

<template>
  <v-form
    v-model="model"
    auto-messages
    :validation-schema="schema"
    @valid-submit.prevent="sent = JSON.stringify(model)"
  >
    <form>
      <v-validate :rules="{ required: true }">
        <label>Name <input name="name" /></label>
      </v-validate>
      <label>Town <input name="town" /></label>
      <label>Note <input name="note" /></label>
      <button>Send</button>
    </form>
  </v-form>
  <v-form ref="form">
    <form>
      <label>Code <input name="code" /></label>
    </form>
  </v-form>
  <output>{{ sent }} {{ values.code }}</output>
</template>
